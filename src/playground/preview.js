// The facts under the picture, and the switches for how it is shown.

import { Problem } from './api.js';
import { find, radios, setText, titleOf } from './dom.js';
import { isLoop } from './loop.js';
import { isWindow } from './plane.js';

/** @import { View } from './address.js' */
/** @import { Design } from './design.js' */
/** @import { Loaded } from './loader.js' */
/** @import { Stage } from './stage.js' */

/** @type {Record<string, string>} */
const FORMAT_NAMES = { webp: 'WebP' };

/** @param {number} bytes */
function describeBytes(bytes) {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

/** @param {Loaded} loaded */
function describeFile({ sent, blob, design }) {
  const format = design.resolved('format');
  const name = FORMAT_NAMES[format] ?? format.toUpperCase();
  return `${describeBytes(sent)} ${name}${sent < blob.size ? ', gzipped' : ''}`;
}

/** @param {Loaded} loaded */
function describeTime({ renderMs, streamed }) {
  if (renderMs === undefined) return 'cached';
  return `${renderMs.toFixed(renderMs < 10 ? 1 : 0)} ms${streamed ? ' to first rows' : ''}`;
}

/**
 * @param {string} name
 * @param {string} text empty to hide the fact
 */
function showFact(name, text) {
  const fact = find(`fact-${name}`, HTMLElement);
  setText(fact, text);
  fact.parentElement?.toggleAttribute('hidden', text === '');
}

/** Whether one file serves every screen. @param {Design} design */
const isOneFile = (design) => design.resolved('format') === 'svg' || isLoop(design);

/** @param {Loaded} loaded */
export function showFacts(loaded) {
  const { image, design } = loaded;
  const dpr = Number(design.resolved('dpr'));
  const pixels = dpr === 1 ? '' : ` (${image.naturalWidth} × ${image.naturalHeight} at ${dpr}x)`;
  showFact('size', `${design.resolved('width')} × ${design.resolved('height')}${pixels}`);
  showFact('bytes', describeFile(loaded));
  showFact('double', isOneFile(design) ? '' : '…');
  showFact('time', describeTime(loaded));
  const leftSvg = design.preset?.format === 'svg' && !isOneFile(design);
  find('left-svg', HTMLElement).hidden = !leftSvg || design.given.has('format');
}

/** @param {Loaded | Problem} double */
export function showDouble(double) {
  if (double instanceof Problem) showFact('double', 'not available');
  else if (!isOneFile(double.design)) showFact('double', describeBytes(double.sent));
}

/** @param {Loaded} [twin] */
export function showTwinFact(twin) {
  showFact('twin', twin ? describeBytes(twin.sent) : '');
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

/** The layout until the user picks one. @param {Design} design */
function usualLayout(design) {
  if (design.standsBehindText() && !isWindow(design)) return 'page';
  return design.resolved('tile') === '1' || isWindow(design) ? 'fill' : 'single';
}

/**
 * @param {Stage[]} stages
 * @param {(change: Partial<View>) => void} onChange
 * @returns {(view: View, design: Design) => void}
 */
export function createViewSwitches(stages, onChange) {
  const fill = document.createTextNode('');
  const choices = ['page', 'fill', 'single'].map((value) => ({
    value,
    content: [value === 'fill' ? fill : titleOf(value)],
  }));
  const check = radios(find('layouts', HTMLElement), 'view', choices, (layout) =>
    onChange({ layout }),
  );
  const pair = find('pair', HTMLInputElement);
  pair.addEventListener('change', () => onChange({ pair: pair.checked ? '1' : '0' }));
  const showScale = () => showFact('scale', `${Math.floor(stages[0].scale() * 100)}%`);
  new ResizeObserver(showScale).observe(stages[0].root);
  return (view, design) => {
    const layout = view.layout || usualLayout(design);
    check(layout);
    setText(fill, design.resolved('tile') === '1' ? 'Tiled' : 'Cover');
    pair.checked = view.pair === '1';
    for (const { root } of stages) root.dataset.layout = layout;
    showScale();
  };
}
