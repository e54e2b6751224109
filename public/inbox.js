// Keeps the development inbox up to date without a reload, which would drop a selected code.

async function showNewEmails() {
  const page = await fetch(location.href).then((response) => response.text());
  const latest = new DOMParser().parseFromString(page, 'text/html').querySelector('#messages');
  const shown = document.querySelector('#messages');

  if (latest && shown && latest.innerHTML !== shown.innerHTML) {
    shown.replaceChildren(...latest.childNodes);
  }
}

// A failure means that the server is restarting. The next look will find it.
setInterval(() => showNewEmails().catch(() => undefined), 1000);
