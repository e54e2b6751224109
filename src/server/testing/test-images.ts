import { crc32, deflateSync } from 'node:zlib';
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

/** A transparent PNG of any shape, with compressed comments of these sizes. sharp writes neither the comments nor every shape. */
export function craftedPng({ width, height, depth = 8, comments = [] }) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, 6, 0, 0, 0]);
  const zeros = (length) => deflateSync(Buffer.alloc(length));
  const letters = (length) => deflateSync(Buffer.alloc(length, 'x'));

  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);

  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    pngChunk('IHDR', header),
    ...comments.map((size, index) => pngChunk('zTXt', Buffer.concat([Buffer.from(`n${index}\0\0`), letters(size)]))),
    pngChunk('IDAT', zeros((1 + (width * depth) / 2) * height)),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

function pngChunk(type, data) {
  const content = Buffer.concat([Buffer.from(type), data]);
  const chunk = Buffer.alloc(content.length + 8);

  chunk.writeUInt32BE(data.length);
  content.copy(chunk, 4);
  chunk.writeUInt32BE(crc32(content), content.length + 4);

  return chunk;
}
