// Render threads, started as they are needed. WebAssembly cannot be interrupted, so a render that
// is cancelled or past its deadline takes its thread with it.

import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

import { CelltexError } from '../core/error.js';

/** @typedef {{canonical: string, points: boolean}} Job */

const busy = (/** @type {string} */ detail) => new CelltexError(detail, { status: 503 });

export class Pool {
  /** @type {Worker[]} */
  #idle = [];
  /** @type {Set<() => void>} the jobs that wait for a thread, oldest first */
  #waiting = new Set();
  #running = 0;
  #module;
  #limits;

  /**
   * @param {WebAssembly.Module} module
   * @param {number} threads
   * @param {number} queue the most jobs, waiting or running
   * @param {number} deadlineMs
   */
  constructor(module, threads, queue, deadlineMs) {
    this.#module = module;
    this.#limits = { threads, queue, deadlineMs };
  }

  /** @param {AbortSignal} signal */
  async #takeTurn(signal) {
    if (this.#running < this.#limits.threads) return void this.#running++;
    await new Promise((resolve, reject) => {
      const begin = () => resolve(undefined);
      this.#waiting.add(begin);
      signal.addEventListener('abort', () => this.#waiting.delete(begin) && reject(signal.reason));
    });
  }

  #passTurn() {
    const [next] = this.#waiting;
    if (this.#waiting.delete(next)) next();
    else this.#running--;
  }

  /**
   * @param {Job} job
   * @param {AbortSignal} signal
   * @returns {Promise<Uint8Array>}
   */
  async #run(job, signal) {
    const script = new URL('worker.js', import.meta.url);
    const worker = this.#idle.pop() ?? new Worker(script, { workerData: this.#module });
    worker.postMessage(job);
    const [{ file, detail, ...more }] = await once(worker, 'message', { signal }).catch((cause) => {
      worker.terminate();
      if (signal.aborted) throw signal.reason;
      throw new CelltexError(`The render failed: ${cause}`, { status: 500 });
    });
    this.#idle.push(worker);
    if (!file) throw new CelltexError(detail, more);
    return file;
  }

  /**
   * @param {Job} job
   * @param {AbortController} stop aborting it cancels the job
   */
  async render(job, stop) {
    const { queue, deadlineMs } = this.#limits;
    if (this.#running + this.#waiting.size >= queue) {
      throw busy(`The queue is at its limit of ${queue} renders (queue). Try again shortly.`);
    }
    const late = busy(`The render took longer than the limit of ${deadlineMs} ms (deadline-ms).`);
    const timer = setTimeout(() => stop.abort(late), deadlineMs);
    try {
      await this.#takeTurn(stop.signal);
      return await this.#run(job, stop.signal).finally(() => this.#passTurn());
    } finally {
      clearTimeout(timer);
    }
  }
}
