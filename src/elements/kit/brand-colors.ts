import type { Palette } from './tokens.js';

type Rgb = number[];

const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];

/** The brand colour in the three roles that it has, each readable whatever colour was picked. */
export function brandColors(brand: string, palette: Palette): Record<string, string> {
  const background = parse(palette.tint);
  const isDark = contrast(background, WHITE) > contrast(background, BLACK);
  const away = isDark ? WHITE : BLACK;

  // A pale button stands out on white by its dark text. A dark one on a dark card would vanish.
  const fill = isDark ? shiftUntil(parse(brand), away, background, 2.4) : parse(brand);

  return {
    fill: format(fill),
    // One of the two has at least 4.58:1 on any colour.
    'on-primary': format(contrast(fill, WHITE) >= 4.5 ? WHITE : BLACK),
    link: format(shiftUntil(parse(brand), away, background, isDark ? 6 : 4.6)),
  };
}

/** Any CSS colour as `#rrggbb`, or undefined if it is none or has no such form. */
export function toHex(color: string): string | undefined {
  if (/^#[\da-f]{6}$/i.test(color)) {
    return color;
  }

  const context = color && CSS.supports('color', color) ? document.createElement('canvas').getContext('2d') : null;

  if (!context) {
    return undefined;
  }

  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);

  return format([...context.getImageData(0, 0, 1, 1).data.slice(0, 3)]);
}

/** Mixes in as little of `toward` as it takes to reach the contrast. */
function shiftUntil(color: Rgb, toward: Rgb, background: Rgb, wanted: number): Rgb {
  for (let share = 0; share < 1; share += 0.02) {
    const mixed = color.map((channel, index) => Math.round(channel + ((toward[index] ?? 0) - channel) * share));

    if (contrast(mixed, background) >= wanted) {
      return mixed;
    }
  }

  return toward;
}

/** WCAG 2's contrast ratio. */
function contrast(first: Rgb, second: Rgb): number {
  const ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);

  return Math.max(ratio, 1 / ratio);
}

function luminance(color: Rgb): number {
  const [red = 0, green = 0, blue = 0] = color
    .map((channel) => channel / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));

  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function parse(hex: string): Rgb {
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

function format(color: Rgb): string {
  return `#${color.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
