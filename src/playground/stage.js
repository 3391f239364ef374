// A stage shows one picture: behind a sample page, filling the stage as its CSS would, or alone.

import {
  contrastIn,
  DARK_INK,
  EVERYWHERE,
  hexOf,
  isLightInk,
  LEGIBLE_RATIO,
  LIGHT_INK,
  readColors,
} from './colors.js';
import { find, setText } from './dom.js';

/** @import { Reading } from './colors.js' */
/** @import { Design } from './design.js' */
/** @import { Loaded } from './loader.js' */

/** The part of a picture that picks the text's colour. On a tile, text may stand anywhere. */
const HEADLINE_AREA = [0.07, 0.25, 0.55, 0.75];
/** WCAG asks less of large text. The first that falls short is reported, or else the first. */
const TEXTS = [
  { name: 'Text', selector: '.sample-text', needs: LEGIBLE_RATIO },
  { name: 'Headline', selector: '.sample-title', needs: 3 },
];

export class Stage {
  /** The address of the file that is shown. */
  url = '';
  sides = [1, 1];
  /** @type {Reading | undefined} */
  reading;
  /** Whether `legible` is set. */
  isMended = false;

  /**
   * @param {string} id
   * @param {(reading: Reading) => void} onMend asked to make the text legible
   */
  constructor(id, onMend) {
    this.root = find(id, HTMLElement);
    this.root.prepend(find('stage-parts', HTMLTemplateElement).content.cloneNode(true));
    this.picture = /** @type {HTMLImageElement} */ (this.part('.picture'));
    this.part('.legibility button').onclick = () => this.reading && onMend(this.reading);
    new ResizeObserver(() => this.judge()).observe(this.part('.sample'));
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
    const area = design.resolved('tile') === '1' ? EVERYWHERE : HEADLINE_AREA;
    return readColors(image, behind, design.resolved('legible'), area);
  }

  /**
   * Sets the stage up for a picture, and says how well text reads on it.
   * @param {Design} design
   * @param {Reading} reading
   */
  prepare(design, reading) {
    const { style, classList } = this.root;
    const { ink } = (this.reading = reading);
    this.isMended = design.resolved('legible') !== '';
    this.sides = ['width', 'height'].map((side) => Number(design.resolved(side)));
    style.setProperty('--width', `${this.sides[0]}px`);
    style.setProperty('--height', `${this.sides[1]}px`);
    style.setProperty('--text', `#${ink}`);
    style.setProperty('--on-text', `#${isLightInk(ink) ? DARK_INK : LIGHT_INK}`);
    classList.toggle('repeats', design.resolved('tile') === '1');
    classList.toggle('wide', this.sides[0] > this.sides[1]);
    this.judge();
  }

  /** The part of the picture behind one of the sample's texts. @param {string} selector */
  areaBehind(selector) {
    if (this.root.classList.contains('repeats')) return EVERYWHERE;
    const letters = new Range();
    letters.selectNodeContents(this.part(selector));
    const { left, top, right, bottom } = letters.getBoundingClientRect();
    const { x, y, width, height } = this.root.getBoundingClientRect();
    const middle = [x + width / 2, y + height / 2];
    return [left, top, right, bottom].map(
      (place, i) => 0.5 + (place - middle[i % 2]) / (this.sides[i % 2] * this.scale()),
    );
  }

  /** Says how well the sample's text reads where it now stands. */
  judge() {
    if (!this.reading || !this.part('.sample').offsetWidth) return;
    const { lights, ink } = this.reading;
    const ratios = TEXTS.map((text) => ({
      ...text,
      ratio: contrastIn(lights, this.areaBehind(text.selector), ink),
    }));
    const poor = ratios.find(({ ratio, needs }) => ratio < needs);
    const { name, ratio, needs } = poor ?? ratios[0];
    const shown = (Math.floor(ratio * 10) / 10).toFixed(1);
    const verdict = poor ? `, needs ${needs}` : '';
    setText(this.part('.legibility span'), `${name} contrast ${shown}:1${verdict}`);
    this.part('.legibility').classList.toggle('poor', poor !== undefined);
    this.part('.legibility').hidden = false;
    this.part('.legibility button').hidden = !poor || this.isMended;
  }

  /** Screen pixels to one of the picture's. */
  scale() {
    const { clientWidth, clientHeight, dataset, classList } = this.root;
    const fits = [clientWidth / this.sides[0], clientHeight / this.sides[1]];
    if (dataset.layout === 'single') return Math.min(...fits, 1);
    return classList.contains('repeats') ? 1 : Math.max(...fits);
  }
}
