// The files that a route sent last, up to a size in bytes. Equal requests share one render.

/** What an entry takes beside its file, so that tiny files cannot pile up without bound. */
const ENTRY_BYTES = 512;

export class FileCache {
  /** @type {Map<string, {file: Promise<Uint8Array>, bytes: number}>} least recently used first */
  #entries = new Map();
  #room;

  /** @param {number} bytes */
  constructor(bytes) {
    this.#room = bytes;
  }

  /**
   * @param {string} key
   * @param {() => Promise<Uint8Array>} make
   */
  async get(key, make) {
    const known = this.#entries.get(key);
    const entry = known ?? { file: make(), bytes: 0 };
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    if (known) return known.file;
    try {
      entry.bytes = (await entry.file).length + ENTRY_BYTES;
    } catch (error) {
      this.#entries.delete(key);
      throw error;
    }
    this.#room -= entry.bytes;
    for (const [oldest, { bytes }] of this.#entries) {
      if (this.#room >= 0) break;
      if (bytes > 0) this.#entries.delete(oldest); // with 0, it is still being made
      this.#room += bytes;
    }
    return entry.file;
  }
}
