// A stage shows one picture: behind a sample page, filling the stage as its CSS would, or alone.

import { DARK_INK, hexOf, LEGIBLE_RATIO, LIGHT_INK, luminanceOf, readColors } from './colors.js';
import { find, setText } from './dom.js';

/** @import { Reading } from './colors.js' */
/** @import { Design } from './design.js' */
/** @import { Loaded } from './loader.js' */

export class Stage {
  /** The address of the file that is shown. */
  url = '';
  sides = [1, 1];
  /** @type {Reading | undefined} */
  reading;

  /**
   * @param {string} id
   * @param {(reading: Reading) => void} onMend asked to make the text legible
   */
  constructor(id, onMend) {
    this.root = find(id, HTMLElement);
    this.root.prepend(find('stage-parts', HTMLTemplateElement).content.cloneNode(true));
    this.picture = /** @type {HTMLImageElement} */ (this.part('.picture'));
    this.part('.legibility button').onclick = () => this.reading && onMend(this.reading);
  }

  /** @param {string} selector */
  part(selector) {
    return /** @type {HTMLElement} */ (this.root.querySelector(selector));
  }

  /** Revokes the address before. @param {string} url */
  put(url) {
    this.picture.src = url;
    this.picture.hidden = false;
    this.root.style.setProperty('--image', `url("${url}")`);
    URL.revokeObjectURL(this.url);
    this.url = url;
  }

  /** Reads a picture against this stage's own ground. @param {Loaded} loaded */
  read({ image, design }) {
    const behind = hexOf(getComputedStyle(this.root).backgroundColor);
    return readColors(image, behind, design.resolved('legible'));
  }

  /**
   * Sets the stage up for a picture, and says how well text reads on it.
   * @param {Design} design
   * @param {Reading} reading
   */
  prepare(design, reading) {
    const { style, classList } = this.root;
    const { ink, ratio } = (this.reading = reading);
    this.sides = ['width', 'height'].map((side) => Number(design.resolved(side)));
    style.setProperty('--width', `${this.sides[0]}px`);
    style.setProperty('--height', `${this.sides[1]}px`);
    style.setProperty('--text', `#${ink}`);
    style.setProperty('--on-text', `#${luminanceOf(ink) > 0.18 ? DARK_INK : LIGHT_INK}`);
    classList.toggle('repeats', design.resolved('tile') === '1');

    const poor = ratio < LEGIBLE_RATIO;
    const shown = (Math.floor(ratio * 10) / 10).toFixed(1);
    const verdict = poor ? `, needs ${LEGIBLE_RATIO}` : '';
    setText(this.part('.legibility span'), `Text contrast ${shown}:1${verdict}`);
    this.part('.legibility').classList.toggle('poor', poor);
    this.part('.legibility').hidden = false;
    this.part('.legibility button').hidden = !poor || design.resolved('legible') !== '';
  }

  /** Screen pixels to one of the picture's. */
  scale() {
    const { clientWidth, clientHeight, dataset, classList } = this.root;
    const fits = [clientWidth / this.sides[0], clientHeight / this.sides[1]];
    if (dataset.layout === 'single') return Math.min(...fits, 1);
    return classList.contains('repeats') ? 1 : Math.max(...fits);
  }
}
