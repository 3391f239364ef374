// Shows a texture on the stage, and for a loop gives play, pause and a scrubber. A browser cannot
// pause an image, so a paused loop is the still of that moment.

import { find, setText } from './dom.js';
import { loadDecoded } from './loader.js';

/** @import { Loaded } from './loader.js' */
/** @import { Stage } from './stage.js' */

const TICK_MS = 100;

export class Player {
  /** @type {Loaded | undefined} */
  loaded;
  playing = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  timer = 0;
  request = new AbortController();
  toggle = find('play', HTMLButtonElement);
  scrubber = find('scrubber', HTMLInputElement);

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.toggle.addEventListener('click', () => this.setPlaying(!this.playing));
    this.scrubber.addEventListener('input', () => this.setPlaying(false));
    matchMedia('(prefers-reduced-motion: reduce)').addEventListener('change', ({ matches }) => {
      if (matches) this.setPlaying(false);
    });
  }

  get frames() {
    return Number(this.loaded?.design.resolved('frames') ?? 1);
  }

  /**
   * Resolves once it is on the stage.
   * @param {Loaded} loaded
   */
  show(loaded) {
    URL.revokeObjectURL(loaded.image.src);
    this.loaded = loaded;
    find('transport', HTMLElement).hidden = this.frames === 1;
    this.scrubber.max = String(this.frames - 1);
    return this.setPlaying(this.playing);
  }

  /** @param {boolean} playing */
  async setPlaying(playing) {
    const { loaded, frames } = this;
    this.playing = playing;
    setText(this.toggle, playing ? 'Pause' : 'Play');
    clearInterval(this.timer);
    this.request.abort();
    this.request = new AbortController();
    if (!loaded) return;
    if (frames > 1 && !playing) {
      const frame = this.scrubber.valueAsNumber;
      this.mark(frame);
      const changes = { frames: '', duration: '', time: (frame / frames).toFixed(7) };
      const still = await loadDecoded(loaded.design, changes, this.request.signal).catch(() => {});
      if (still) this.stage.put(still.image.src);
      return;
    }
    // A new address starts the loop from its first frame.
    this.stage.put(URL.createObjectURL(loaded.blob));
    if (frames === 1) return;
    const start = performance.now();
    const frameMs = (Number(loaded.design.resolved('duration')) * 1000) / frames;
    this.mark(0);
    this.timer = setInterval(() => {
      this.mark(Math.floor((performance.now() - start) / frameMs) % frames);
    }, TICK_MS);
  }

  /** @param {number} frame */
  mark(frame) {
    this.scrubber.valueAsNumber = frame;
    this.scrubber.style.setProperty('--filled', String(frame / (this.frames - 1)));
    setText(find('frame', HTMLElement), `${frame + 1} / ${this.frames}`);
  }
}
