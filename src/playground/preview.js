// The large picture, the facts under it, and the switches for how it is shown.

import { find, radios, setText, titleOf } from './dom.js';

/** @import { View } from './address.js' */
/** @import { Loaded } from './loader.js' */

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

/**
 * The text colour that reads best over an image, or the page's own if it is mostly see-through.
 * @param {HTMLImageElement} image
 */
function inkFor(image) {
  const side = 16;
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return '';
  context.drawImage(image, 0, 0, side, side);
  const { data } = context.getImageData(0, 0, side, side);
  let light = 0;
  let cover = 0;
  for (let i = 0; i < data.length; i += 4) {
    light += (0.2126 * data[i] + 0.7152 * data[i + 1] + 0.0722 * data[i + 2]) * data[i + 3];
    cover += data[i + 3];
  }
  if (cover < side * side * 128) return '';
  return light / cover > 140 ? '#111' : '#fff';
}

/** @param {Loaded} loaded */
export function showImage(loaded) {
  const { image, blob, dpr } = loaded;
  const picture = find('picture', HTMLImageElement);
  const { style } = find('stage', HTMLElement);
  URL.revokeObjectURL(picture.src);
  picture.src = image.src;
  picture.hidden = false;
  style.setProperty('--image', `url("${image.src}")`);
  style.setProperty('--width', `${image.naturalWidth / dpr}px`);
  style.setProperty('--height', `${image.naturalHeight / dpr}px`);
  find('sample', HTMLElement).style.color = inkFor(image);
  const format = blob.type === 'image/webp' ? 'WebP' : 'PNG';
  setText(find('fact-size', HTMLElement), `${image.naturalWidth} × ${image.naturalHeight}`);
  setText(find('fact-bytes', HTMLElement), `${describeBytes(blob.size)} ${format}`);
  setText(find('fact-time', HTMLElement), describeTime(loaded));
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
  return ({ layout, sample }) => {
    check(layout);
    toggle.checked = sample === '1';
    find('sample', HTMLElement).hidden = !toggle.checked;
    find('stage', HTMLElement).dataset.layout = layout;
  };
}
