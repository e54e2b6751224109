import { expect } from 'chai';
import { stage, until } from '../testing/stage.js';

const LOGIN = '<ailita-login></ailita-login>';

function luminance(color) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = color.match(/\d+/g).map((channel) => linear(channel / 255));

  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(first, second) {
  const [darker, lighter] = [luminance(first), luminance(second)].sort((left, right) => left - right);

  return (lighter + 0.05) / (darker + 0.05);
}

async function stylesOf(page) {
  await page.input('email');
  page.all('button').forEach((button) => button.getAnimations().forEach((animation) => animation.finish()));

  const styleOf = (selector) => getComputedStyle(page.all(selector)[0]);

  return {
    button: styleOf('.primary'),
    link: styleOf('.footer .link'),
    footer: styleOf('.footer'),
    input: styleOf('input'),
  };
}

for (const primaryColor of ['#4f46e5', '#ffff00', '#ffffff', '#000000', '#777777', '#f00', '#0a1a3f']) {
  test(`text on and in the brand colour ${primaryColor} is readable, light and dark`, async () => {
    const page = await stage(LOGIN, { primaryColor });

    for (const theme of ['light', 'dark']) {
      page.ailita.setConfig({ theme });

      const { button, link, footer, input } = await stylesOf(page);

      expect(input.colorScheme).to.equal(theme);
      expect(contrast(button.color, button.backgroundColor)).to.be.at.least(4.5);
      expect(contrast(link.color, footer.backgroundColor)).to.be.at.least(4.5);
      expect(contrast(input.borderTopColor, input.backgroundColor)).to.be.at.least(3);
    }
  });
}

test("the tenant's colours are offered as --color-primary and --color-secondary", async () => {
  const { button } = await stylesOf(await stage(LOGIN, { primaryColor: '#aa0000', secondaryColor: '#00aa00' }));

  expect(button.backgroundColor).to.equal('rgb(170, 0, 0)');
  expect(['primary', 'secondary'].map((name) => button.getPropertyValue(`--color-${name}`))).to.eql([
    '#aa0000',
    '#00aa00',
  ]);
});

test('a host restyles through tokens and parts, also inside a challenge', async () => {
  const page = await stage(`
    <style>
      main { --ailita-color-primary: gold; --ailita-radius: 2px; --ailita-font: monospace }
      ailita-login::part(title) { text-transform: uppercase }
    </style>
    ${LOGIN}
  `);

  const { button } = await stylesOf(page);

  expect([button.backgroundColor, button.color]).to.eql(['rgb(255, 215, 0)', 'rgb(0, 0, 0)']);
  expect([button.borderRadius, button.fontFamily]).to.eql(['2px', 'monospace']);

  await page.type({ email: 'pat@example.com' });
  await page.click('Email me a code');

  expect(getComputedStyle(await page.find('h2', 'Check your email')).textTransform).to.equal('uppercase');
});

test("the host's font and root size do not leak in", async () => {
  const page = await stage(
    `<style>html { font-size: 40px } * { font-family: serif !important; letter-spacing: 5px }</style>${LOGIN}`,
  );
  const label = getComputedStyle(await until(() => page.all('label')[0]));

  expect([label.fontSize, label.letterSpacing]).to.eql(['14px', 'normal']);
  expect(label.fontFamily).to.contain('system-ui');
});
