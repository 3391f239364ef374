// A ZIP file without compression, since images are compressed already.

/** 1 January 1980, the format's first day. */
const DATE = 0x21;

/** @param {Uint8Array} bytes */
function crcOf(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** Little-endian. @param {...[number, number]} fields each a size in bytes and a value */
const pack = (...fields) =>
  Uint8Array.from(
    fields.flatMap(([size, value]) => Array.from({ length: size }, (_, i) => value >>> (8 * i))),
  );

/** @param {Record<string, Blob>} files by their names, in ASCII */
export async function zip(files) {
  /** @type {BlobPart[]} */
  const entries = [];
  /** @type {BlobPart[]} */
  const directory = [];
  for (const [name, blob] of Object.entries(files)) {
    const offset = new Blob(entries).size;
    const crc = crcOf(new Uint8Array(await blob.arrayBuffer()));
    const shared = pack(
      [2, 10],
      [4, 0],
      [2, 0],
      [2, DATE],
      [4, crc],
      [4, blob.size],
      [4, blob.size],
      [4, name.length],
    );
    entries.push('PK\x03\x04', shared, name, blob);
    directory.push(
      'PK\x01\x02',
      pack([2, 10]),
      shared,
      pack([2, 0], [4, 0], [4, 0], [4, offset]),
      name,
    );
  }
  const count = Object.keys(files).length;
  const [size, start] = [directory, entries].map((parts) => new Blob(parts).size);
  const end = pack([4, 0], [2, count], [2, count], [4, size], [4, start], [2, 0]);
  return new Blob([...entries, ...directory, 'PK\x05\x06', end], { type: 'application/zip' });
}
