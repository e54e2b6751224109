// A pretend authenticator app, so that a visitor needs no phone. A real page must never hold a member's key.

/** @type {typeof import('otpauth')} */
const { URI } = await import(new URL('otpauth.js', location.href).href);

const phone = /** @type {HTMLElement} */ (document.getElementById('phone'));
const pairButton = /** @type {HTMLElement} */ (document.getElementById('pair'));

let storageKey = '';

/** ailita takes each code once. So after a use, the app shows the next, which is within the allowed clock drift. */
let usedStep = 0;

function currentApp() {
  const uri = storageKey && localStorage.getItem(storageKey);

  return uri ? /** @type {import('otpauth').TOTP} */ (URI.parse(uri)) : undefined;
}

function draw() {
  const app = currentApp();
  const step = Math.max(app?.counter() ?? 0, usedStep + 1);
  const code = app && step <= app.counter() + 1 ? app.generate({ timestamp: step * app.period * 1000 }) : 'Wait…';

  if (phone.lastElementChild) {
    phone.lastElementChild.textContent = code;
  }

  // Shown anew each time, which keeps it above an open modal.
  phone.togglePopover(false);
  phone.togglePopover(app !== undefined);
  pairButton.hidden = app !== undefined || !storageKey;
}

export function noteCodeUsed() {
  usedStep = Math.max(currentApp()?.counter() ?? 0, usedStep + 1);
  draw();
}

pairButton.onclick = async () => {
  // Adding a factor needs a fresh verification. Straight after signing up, this asks for nothing.
  const verified = await ailita.openStepUpModal({ mailbox: true });
  const started = verified.success ? await ailita.member.initTotp() : undefined;

  if (started?.success) {
    await ailita.member.verifyTotp({ code: URI.parse(started.payload.qrUri).generate() });
    localStorage.setItem(storageKey, started.payload.qrUri);
    noteCodeUsed();
  }
};

ailita.on('AUTH_STATE_CHANGED', ({ member }) => {
  storageKey = member ? `pretend-authenticator-${member.id}` : '';

  if (member && !member.totpEnabled) {
    localStorage.removeItem(storageKey);
  }

  draw();
});

setInterval(draw, 500);
