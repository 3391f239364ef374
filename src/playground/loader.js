// Asks the server about the design that is wanted now and fetches its files, and drops the requests
// for those that no longer are.

import { explain, loadTexture, Problem } from './api.js';
import { isLoop, STILL } from './loop.js';

/** @import { Texture } from './api.js' */
/** @import { Design } from './design.js' */

/**
 * The receiver revokes image.src. `svg` is the file's text, if it is SVG.
 * @typedef {Texture & {image: HTMLImageElement, design: Design, svg?: string}} Loaded
 * @typedef {(design: Design, signal: AbortSignal) => Promise<Design>} Refiner
 *
 * @typedef {object} Listener
 * @property {() => void} onWait
 * @property {(design: Design, refined: boolean) => void} onExplained
 * @property {(loaded: Loaded, signal: AbortSignal) => Promise<void>} onImage
 * @property {(double: Loaded | Problem) => void} onDouble the 2x still, unless it is a vector
 * @property {(problem?: Problem) => void} onDone the wanted texture is shown, or has failed
 */

/** A dragged slider makes at most one round of requests in this time. */
const PAUSE_MS = 90;

/**
 * @param {Design} design
 * @param {Record<string, string | number>} changes
 * @param {AbortSignal} signal
 * @returns {Promise<Loaded>}
 */
export async function loadDecoded(design, changes, signal) {
  const texture = await loadTexture(design.path(changes), signal);
  const svg = texture.blob.type === 'image/svg+xml' ? await texture.blob.text() : undefined;
  const image = new Image();
  image.src = URL.createObjectURL(texture.blob);
  try {
    await image.decode();
    signal.throwIfAborted();
  } catch (error) {
    URL.revokeObjectURL(image.src);
    throw error;
  }
  return { ...texture, image, design, svg };
}

/** @param {unknown} error */
const problemOf = (error) =>
  error instanceof Problem ? error : new Problem('The image did not arrive whole.');

export class Loader {
  /** @type {Design | undefined} */
  wanted;
  /** @type {Refiner | undefined} */
  refiner;
  paused = false;
  request = new AbortController();

  /** @param {Listener} listener */
  constructor(listener) {
    this.listener = listener;
  }

  /** @param {Design} design */
  want(design) {
    if (design.question() === this.wanted?.question()) return;
    const isFirst = !this.wanted;
    this.wanted = design;
    if (isFirst) this.load();
    else this.reload();
  }

  /**
   * Has the next round start from a design that takes requests of its own to find.
   * @param {Refiner} [refiner] none to call that off
   */
  refine(refiner) {
    this.refiner = refiner;
    this.reload();
  }

  reload() {
    this.listener.onWait();
    if (!this.paused) setTimeout(() => this.load(), PAUSE_MS);
    this.paused = true;
  }

  async load() {
    if (!this.wanted) return;
    this.paused = false;
    this.request.abort();
    this.request = new AbortController();
    const { signal } = this.request;
    const problem = await this.fetchAll(this.wanted, signal).then(() => undefined, problemOf);
    if (!signal.aborted && !this.paused) this.listener.onDone(problem);
  }

  /**
   * @param {Design} wanted
   * @param {AbortSignal} signal
   */
  async fetchAll(wanted, signal) {
    const { refiner, listener } = this;
    const asked = refiner ? await refiner(wanted, signal) : wanted;
    const design = asked.explained(await explain(asked.question(), signal));
    if (this.wanted === wanted && this.refiner === refiner) {
      this.wanted = design;
      this.refiner = undefined;
      listener.onExplained(design, refiner !== undefined);
    }
    await listener.onImage(await loadDecoded(design, {}, signal), signal);
    if (design.value('format') === 'svg' || this.paused) return;
    const changes = { ...(isLoop(design) && STILL), dpr: 2 };
    const double = await loadDecoded(design, changes, signal).catch(problemOf);
    signal.throwIfAborted();
    listener.onDouble(double);
  }
}
