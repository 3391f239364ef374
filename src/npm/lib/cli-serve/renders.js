// Finished files, and the renders under way. Equal requests share one, and it is cancelled when
// its last client has left.

import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

import { CelltexError } from '../core/error.js';
import { FileCache } from '../serve/cache.js';

/** A new thread takes longer to start than most renders take to finish, so they get this long. */
const REPRIEVE_MS = 150;

export const compress = promisify(gzip);

export class Renders {
  /** @type {Map<string, {stop: AbortController, clients: number}>} */
  #underWay = new Map();
  #pool;
  #cache;

  /**
   * @param {import('./pool.js').Pool} pool
   * @param {number} cacheBytes
   */
  constructor(pool, cacheBytes) {
    this.#pool = pool;
    this.#cache = new FileCache(cacheBytes);
  }

  /**
   * @param {string} key
   * @param {import('./pool.js').Job} job
   * @param {Promise<unknown>} closed settles once the client has left, or has its answer
   */
  async get(key, job, closed) {
    const file = this.#cache.get(key, () => {
      const stop = new AbortController();
      this.#underWay.set(key, { stop, clients: 0 });
      return this.#pool.render(job, stop).finally(() => this.#underWay.delete(key));
    });
    const render = this.#underWay.get(key);
    if (render) {
      render.clients++;
      const leave = () => {
        if (--render.clients > 0) return;
        render.stop.abort(new CelltexError('The render was cancelled.', { status: 503 }));
      };
      closed.then(() => setTimeout(leave, REPRIEVE_MS));
    }
    return { file: await file, isHit: !render };
  }

  /**
   * @param {string} key
   * @param {Uint8Array} file
   */
  compressed(key, file) {
    return this.#cache.get(`${key} gzip`, () => compress(file));
  }
}
