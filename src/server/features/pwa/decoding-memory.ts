import type { Metadata } from 'sharp';

const RGBA = 4;

/** How many rows libvips holds while it shrinks an image, as measured: twice the image's own, between these two. */
const ROWS_HELD = { least: 300, most: 2000 };

/** Roughly the most bytes that libvips needs to shrink this image to so many pixels. It errs on the high side. */
export function decodingMemory(header: Metadata, outputPixels: number): number {
  const { format, width, height, orientation = 1 } = header;
  const rows = Math.min(ROWS_HELD.most, Math.max(ROWS_HELD.least, 2 * height));

  // Beside the result, WebP keeps a frame and a canvas of its size, and turning it upright takes a copy.
  const copies = 1 + (format === 'webp' ? 2 : 0) + (orientation > 2 ? 1 : 0);

  return (
    width * height * bytesHeldPerPixel(header) + width * rows * bytesPerPixel(header) + outputPixels * RGBA * copies
  );
}

/** Most images are decoded a few rows at a time. These have to be held whole before they can be shrunk. */
function bytesHeldPerPixel(header: Metadata): number {
  const { format, isProgressive, channels, chromaSubsampling = '' } = header;

  switch (format) {
    case 'png':
      return isProgressive ? bytesPerPixel(header) : 0;
    case 'jpeg':
      // Two bytes for each coefficient. Subsampled, the two colour channels are at most as large as one.
      return isProgressive ? 2 * (chromaSubsampling.startsWith('4:4:4') ? channels : channels - 1) : 0;
    case 'gif':
      // The first frame, and the canvas as it was before, which a frame may ask to have back.
      return 2 * RGBA;
    default:
      // A lossless WebP, or a lossy one's transparency.
      return RGBA;
  }
}

function bytesPerPixel({ channels, depth }: Metadata): number {
  return channels * (depth === 'ushort' ? 2 : 1);
}
