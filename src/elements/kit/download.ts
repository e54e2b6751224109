/** Has the browser save a file. The link is made inside `parent`, since a modal makes the rest of the page inert. */
export function download(parent: ParentNode, fileName: string, content: string | Blob, type = 'text/plain'): void {
  const href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content], { type }));
  const link = Object.assign(document.createElement('a'), { href, download: fileName });

  // A host's router would take the click for a navigation.
  link.addEventListener('click', (event) => event.stopPropagation());
  parent.append(link);
  link.click();
  link.remove();

  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
