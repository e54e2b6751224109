import sharp from 'sharp';

/** A PNG of one colour. */
export function plainImage(width, height = width, background = '#0f766e') {
  return sharp({ create: { width, height, channels: 4, background } })
    .png()
    .toBuffer();
}

/** A PNG of a disc, with nothing around it. */
export function discImage() {
  const drawing = `<svg width="512" height="512">
    <circle cx="256" cy="256" r="256" fill="#0f766e" /><path d="M256 120 380 350H132z" fill="#fff" />
  </svg>`;

  return sharp(Buffer.from(drawing)).png().toBuffer();
}
