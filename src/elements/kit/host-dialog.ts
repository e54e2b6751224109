const POPUPS = 'dialog, [popover], [aria-modal=true], [role=dialog], [role=alertdialog], [role=menu], [role=listbox]';

/**
 * The host's dialogs and menus that would take our modal for the world outside them: those that have the focus, and
 * those that are modal. A cookie banner is neither.
 */
export function findHostDialogs(focused: Element | undefined): Element[] {
  const found = [...document.querySelectorAll(':modal, [aria-modal=true]')];

  for (let element = focused; element; element = parentOf(element)) {
    if (element.matches(POPUPS)) {
      found.push(element);
    }
  }

  return found.filter((element) => !element.matches('[data-ailita]'));
}

export function isShown(element: Element): boolean {
  return element.getClientRects().length > 0;
}

/** The parent on the screen, through slots and out of shadow roots. */
function parentOf(element: Element): Element | undefined {
  const parent = element.assignedSlot ?? element.parentNode;

  return parent instanceof ShadowRoot ? parent.host : parent instanceof Element ? parent : undefined;
}
