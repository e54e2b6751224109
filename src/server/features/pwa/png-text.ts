const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const TEXT_CHUNKS = ['tEXt', 'zTXt', 'iTXt'];

/** Its length, its type and its checksum. */
const CHUNK_OVERHEAD = 12;

/**
 * Takes the comments out of a PNG, and leaves any other file as it is. They can be compressed, and libvips unpacks them all
 * just to read the header, with no setting against it: 280 kB of them take a gigabyte.
 */
export function withoutPngText(file: Buffer): Buffer {
  if (!file.subarray(0, SIGNATURE.length).equals(SIGNATURE)) {
    return file;
  }

  const kept = Buffer.alloc(file.length);
  let length = SIGNATURE.copy(kept);
  let start = length;

  while (start + CHUNK_OVERHEAD <= file.length) {
    const end = start + CHUNK_OVERHEAD + file.readUInt32BE(start);

    if (!TEXT_CHUNKS.includes(file.toString('latin1', start + 4, start + 8))) {
      length += file.copy(kept, length, start, Math.min(end, file.length));
    }

    start = end;
  }

  return kept.subarray(0, length);
}
