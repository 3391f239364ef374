// The one writer of texture files. A file's name follows from its canonical query and not from its
// bytes, so a bundle that was hashed before its URLs were replaced still names the right picture.

import { createHash } from 'node:crypto';

import { read, renderFile } from '../core/file.js';

export class Texture {
  /** @type {Promise<Uint8Array> | undefined} */
  #file;

  /** @param {Record<string, string>} facts */
  constructor({ canonical, format, type }) {
    this.canonical = canonical;
    this.format = format;
    this.type = type;
    this.hash = createHash('sha256').update(canonical).digest('hex').slice(0, 16);
    this.name = `${this.hash}.${format}`;
  }

  /** Its URL on a server, with nothing that CSS, `srcset` or a string would take for its own. */
  get target() {
    return `/texture?${escapeMarks(this.canonical)}`;
  }

  /** Renders it on the first call. */
  file() {
    return (this.#file ??= renderFile([['query', this.canonical]]));
  }

  async dataUrl() {
    return `data:${this.type};base64,${Buffer.from(await this.file()).toString('base64')}`;
  }
}

/** @param {string} url */
export const escapeMarks = (url) =>
  url.replace(/[\s"'(),`$<>\\]/g, (mark) => `%${Buffer.from(mark).toString('hex').toUpperCase()}`);

/** The textures of one build. Each is there once, however its URLs are spelt. */
export class Writer {
  /** @type {Map<string, Texture>} by hash */
  textures = new Map();

  /**
   * Checks a query or a URL.
   * @param {string} input
   */
  async add(input) {
    const fresh = new Texture(await read([['input', input]]));
    const texture = this.textures.get(fresh.hash) ?? fresh;
    this.textures.set(texture.hash, texture);
    return texture;
  }
}
