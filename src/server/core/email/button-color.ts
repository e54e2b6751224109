/** At this relative luminance, white text has a contrast of 4.5 or more, and the colour one of 3 against a dark card. */
const LUMINANCE = { least: 0.15, most: 0.18 };

const STEPS = 100;

/**
 * The brand's colour, made lighter or darker until it is a mid-tone. An email client that forces dark mode darkens the
 * card and leaves a dark button as it is, so only a mid-tone stands out in both modes.
 */
export function buttonColor(brandColor: string): string {
  const digits = brandColor.slice(1);
  const pairs = digits.length === 3 ? [...digits].map((digit) => digit + digit) : (digits.match(/../g) ?? []);
  const brand = pairs.map((pair) => Number.parseInt(pair, 16));
  const towards = luminanceOf(brand) < LUMINANCE.least ? 255 : 0;

  const mixes = Array.from({ length: STEPS }, (_, step) =>
    brand.map((channel) => Math.round(channel + ((towards - channel) * step) / STEPS)),
  );

  const mix = mixes.find((color) => luminanceOf(color) >= LUMINANCE.least && luminanceOf(color) <= LUMINANCE.most);

  return `#${(mix ?? brand).map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** As WCAG defines it. */
function luminanceOf(channels: number[]): number {
  const [red = 0, green = 0, blue = 0] = channels
    .map((channel) => channel / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));

  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
