import { expect } from '@playwright/test';
import axe from 'axe-core';

const PALE_BRAND = '#fff3b0';

/** Runs in the page. All of axe as the screen stands, and the contrast again in each scheme and brand colour. */
async function findViolations([selector, pale]) {
  const rootStyle = document.documentElement.style;
  const run = async (look, options) => {
    await new Promise(requestAnimationFrame);

    const { violations } = await window.axe.run(selector, { ...options, resultTypes: ['violations'] });

    return violations.map(({ id, nodes }) => [look, id, nodes[0].html, nodes[0].failureSummary]);
  };

  const found = await run('as it is', { rules: { 'target-size': { enabled: true } } });
  const other = matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark';

  for (const [theme, brand] of [
    [other, ''],
    ['light', pale],
    ['dark', pale],
  ]) {
    rootStyle.setProperty('--ailita-color-primary', brand);
    ailita.setConfig({ theme });
    found.push(...(await run(`${theme} ${brand}`, { runOnly: ['color-contrast', 'link-in-text-block'] })));
  }

  rootStyle.removeProperty('--ailita-color-primary');
  ailita.setConfig({ theme: 'auto' });

  return found;
}

/** Checks with axe, WCAG 2.2 AA included, in light and dark, each also with a pale brand colour. */
export async function expectNoViolation(page, selector) {
  await page.emulateMedia({ reducedMotion: 'reduce' });

  if (await page.evaluate(() => !window.axe)) {
    await page.evaluate(axe.source);
  }

  expect(await page.evaluate(findViolations, [selector, PALE_BRAND])).toEqual([]);
}

/** Reaches a control with Tab alone, and checks that its focus can be seen there. */
export async function tabTo(target) {
  const isFocused = () => target.evaluate((element) => element.matches(':focus'));

  await target.waitFor();

  for (let presses = 0; presses < 80 && !(await isFocused()); presses += 1) {
    await target.page().keyboard.press('Tab');
  }

  await expect(target).toBeFocused();
  await expect(target).toBeInViewport();
}

export async function pressByKeyboard(target, key = 'Enter') {
  await tabTo(target);
  await target.page().keyboard.press(key);
}

export async function typeByKeyboard(target, text) {
  await tabTo(target);
  await target.page().keyboard.insertText(text);
}
