// The large picture, the facts under it, and the switches for how it is shown.

import { Problem } from './api.js';
import { find, radios, setText, titleOf } from './dom.js';

/** @import { View } from './address.js' */
/** @import { Reading } from './colors.js' */
/** @import { Loaded } from './loader.js' */

/** @type {Record<string, string>} */
const FORMAT_NAMES = { png: 'PNG', webp: 'WebP', svg: 'SVG' };
/** What WCAG asks of body text. */
const LEGIBLE_RATIO = 4.5;

/** @param {number} bytes */
function describeBytes(bytes) {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

/** @param {Loaded} loaded */
function describeTime({ renderMs, streamed }) {
  if (renderMs === undefined) return 'cached';
  return `${renderMs.toFixed(renderMs < 10 ? 1 : 0)} ms${streamed ? ' to first rows' : ''}`;
}

/** A single picture shrinks to fit the stage; tiles never do. */
function showScale() {
  const stage = find('stage', HTMLElement);
  const [width, height] = ['--width', '--height'].map((side) =>
    parseFloat(stage.style.getPropertyValue(side)),
  );
  const fit = Math.min(stage.clientWidth / width, stage.clientHeight / height, 1);
  const scale = stage.dataset.layout === 'single' && fit > 0 ? fit : 1;
  setText(find('fact-scale', HTMLElement), `${Math.floor(scale * 100)}%`);
}

/** Puts an image on the stage, at the size that is set. @param {string} url */
export function showFile(url) {
  const picture = find('picture', HTMLImageElement);
  picture.src = url;
  picture.hidden = false;
  find('stage', HTMLElement).style.setProperty('--image', `url("${url}")`);
}

/**
 * @param {Loaded} loaded
 * @param {Reading} reading
 */
export function showFacts(loaded, { ink, ratio }) {
  const { image, blob, design } = loaded;
  const { style } = find('stage', HTMLElement);
  const dpr = Number(design.resolved('dpr'));
  const [width, height] = ['width', 'height'].map((side) => design.resolved(side));
  style.setProperty('--width', `${width}px`);
  style.setProperty('--height', `${height}px`);
  showScale();
  const format = FORMAT_NAMES[design.resolved('format')];
  const pixels = dpr === 1 ? '' : ` (${image.naturalWidth} × ${image.naturalHeight} at ${dpr}x)`;
  setText(find('fact-size', HTMLElement), `${width} × ${height}${pixels}`);
  setText(find('fact-bytes', HTMLElement), `${describeBytes(blob.size)} ${format}`);
  setText(find('fact-double', HTMLElement), format === 'SVG' ? 'the same file' : '…');
  setText(find('fact-time', HTMLElement), describeTime(loaded));

  find('sample', HTMLElement).style.color = ink;
  const verdict =
    ratio >= LEGIBLE_RATIO ? 'enough for body text' : `body text needs ${LEGIBLE_RATIO}`;
  const shown = (Math.floor(ratio * 10) / 10).toFixed(1);
  setText(find('legibility', HTMLElement), `Worst contrast ${shown}:1, ${verdict}`);
  find('legibility', HTMLElement).classList.toggle('poor', ratio < LEGIBLE_RATIO);
}

/** @param {Loaded | Problem} double */
export function showDouble(double) {
  const text = double instanceof Problem ? 'not available' : describeBytes(double.blob.size);
  setText(find('fact-double', HTMLElement), text);
}

/** @param {boolean} busy */
export function showBusy(busy) {
  find('preview', HTMLElement).setAttribute('aria-busy', String(busy));
}

/**
 * Says over the picture why it is out of date. Without an argument, takes the notice away.
 * @param {{text: string, action?: string, onAction?: () => void}} [notice]
 */
export function showNotice(notice) {
  const action = find('notice-action', HTMLButtonElement);
  find('notice', HTMLElement).hidden = !notice;
  setText(find('notice-text', HTMLElement), notice?.text ?? '');
  setText(action, notice?.action ?? '');
  action.hidden = !notice?.action;
  action.onclick = notice?.onAction ?? null;
}

/**
 * @param {(change: Partial<View>) => void} onChange
 * @returns {(view: View) => void}
 */
export function createViewSwitches(onChange) {
  const choices = ['tiled', 'single'].map((value) => ({ value, content: [titleOf(value)] }));
  const check = radios(find('layouts', HTMLElement), 'view', choices, (layout) =>
    onChange({ layout }),
  );
  const toggle = find('show-sample', HTMLInputElement);
  toggle.addEventListener('change', () => onChange({ sample: toggle.checked ? '1' : '0' }));
  new ResizeObserver(showScale).observe(find('stage', HTMLElement));
  return ({ layout, sample }) => {
    check(layout);
    toggle.checked = sample === '1';
    find('sample', HTMLElement).hidden = !toggle.checked;
    find('legibility', HTMLElement).hidden = !toggle.checked;
    find('stage', HTMLElement).dataset.layout = layout;
    showScale();
  };
}
