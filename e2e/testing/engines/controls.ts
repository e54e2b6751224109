import { expect, test } from '../fixtures.js';

// What the suites for Firefox and WebKit do to a tab. A control goes by its name, its label or the start of its text.

/** Runs in the page. Describes the first control of that name that shows, in the uppermost modal if there is one. */
function describeControl(wanted, scrolls) {
  const inside = (root) =>
    [...root.querySelectorAll('*')].flatMap((element) => [
      element,
      ...(element.shadowRoot ? inside(element.shadowRoot) : []),
    ]);

  const nameOf = (element) => element.name || element.ariaLabel || element.textContent.trim().replace(/\s+/g, ' ');

  const all = inside([...document.querySelectorAll('dialog:modal')].pop() ?? document);

  const controls = all.filter(
    (element) => element.matches('input, select, button, summary, label, p, dt') && element.checkVisibility(),
  );

  const control = controls.find((element) => nameOf(element).startsWith(wanted));

  if (!control) {
    return null;
  }

  if (scrolls) {
    control.scrollIntoView({ block: 'nearest' });
  }

  const { x, y, width, height } = control.getBoundingClientRect();
  const { value, type, checked } = control;
  const isBehind = all.indexOf(control) < all.findLastIndex((element) => element.matches(':focus'));

  return { x: Math.round(x + width / 2), y: Math.round(y + height / 2), value, type, checked, isBehind };
}

/** Runs in the page. */
function nameOfFocused() {
  let focused = document.activeElement;

  while (focused.shadowRoot?.activeElement) {
    focused = focused.shadowRoot.activeElement;
  }

  return focused.name || focused.ariaLabel || focused.textContent.trim().replace(/\s+/g, ' ');
}

export const stateOf = (tab, name) => expect.poll(() => tab.evaluate(describeControl, name, false), name);
export const expectShown = (tab, name) => stateOf(tab, name).not.toBeNull();
export const expectFocusOn = (tab, name) => expect.poll(() => tab.evaluate(nameOfFocused)).toBe(name);
export const openModals = (tab) =>
  expect.poll(() => tab.evaluate(() => document.querySelectorAll('dialog[data-ailita]').length));

/** Clicks with the mouse, once the control is there and has stopped moving. */
export async function click(tab, name) {
  let place;

  async function isAtRest() {
    const before = place;

    place = await tab.evaluate(describeControl, name, true);

    return Boolean(place && place.x === before?.x && place.y === before.y);
  }

  await expect.poll(isAtRest, name).toBe(true);
  await tab.mouse.click(place.x, place.y);
}

export const takeScreenshot = (tab, name) => tab.screenshot({ path: test.info().outputPath(`${name}.png`) });

export async function pressWithShift(tab, key) {
  await tab.keyboard.down('Shift');
  await tab.keyboard.press(key);
  await tab.keyboard.up('Shift');
}

/** Presses Tab, or Shift and Tab, until the focus is on this control, and gives the names of all that had it on the way. */
export async function tabTo(tab, name) {
  const passed = [];

  await expectShown(tab, name);

  const { isBehind } = await tab.evaluate(describeControl, name, false);

  while (!(await tab.evaluate(nameOfFocused)).startsWith(name)) {
    expect(passed.length, `Tab passed ${passed}, and not ${name}`).toBeLessThan(40);

    await (isBehind ? pressWithShift(tab, 'Tab') : tab.keyboard.press('Tab'));
    passed.push(await tab.evaluate(nameOfFocused));
  }

  return passed;
}
