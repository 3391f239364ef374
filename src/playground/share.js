// The code to copy, the downloads, and what to know before shipping them.

import { Problem, ROOT } from './api.js';
import { element, find, radios, setText } from './dom.js';
import { saveMaps, saveWithCss } from './kit.js';
import { fileOf, SNIPPETS } from './snippets.js';
import { STACKS } from './stacks.js';

/** @import { View } from './address.js' */
/** @import { Picture, Shipment } from './snippets.js' */

/** A query is safe in quotes and brackets already; a proxy's path prefix may not be. */
const SAFE_ROOT = ROOT.replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
const CONFIRMATION_MS = 1800;
const IS_LOOPBACK = /^(.*\.)?localhost$|^127\.|^0\.0\.0\.0$|^\[::1?\]$/.test(location.hostname);

/** What URLs start with. A stack that needs a local server can use this one, if it is local. */
function rootOf(stack = '') {
  const root = stack && (STACKS[stack].root ?? '/');
  return root === '/' || (root && !IS_LOOPBACK) ? root : SAFE_ROOT;
}

/**
 * A page on plain HTTP has no clipboard API, except on localhost, so it copies a selection.
 * @param {HTMLElement} source
 */
async function copyTextOf(source) {
  try {
    await navigator.clipboard.writeText(source.textContent ?? '');
    return true;
  } catch {
    getSelection()?.selectAllChildren(source);
    return document.execCommand('copy');
  }
}

/**
 * @param {HTMLElement} copy
 * @param {HTMLElement} source
 * @param {() => Promise<void>} [settled]
 */
function watchCopy(copy, source, settled) {
  const status = find('copy-status', HTMLElement);
  let timer = 0;
  copy.addEventListener('click', async () => {
    await settled?.();
    const copied = await copyTextOf(source);
    setText(copy, copied ? 'Copied' : 'Press Ctrl+C');
    setText(status, copied ? 'Copied to the clipboard.' : 'Selected. Press Ctrl+C to copy.');
    clearTimeout(timer);
    timer = setTimeout(() => {
      setText(copy, 'Copy');
      setText(status, '');
    }, CONFIRMATION_MS);
  });
}

/** @param {string[]} step */
function stepOf([place, code]) {
  const source = element('dd', {}, code);
  const copy = element('button', { class: 'button', 'aria-label': `Copy: ${place}` }, 'Copy');
  watchCopy(copy, source);
  return [element('dt', {}, place, copy), source];
}

/**
 * The choice of a stack, and its set-up.
 * @param {(stack: string) => void} onPick
 * @returns {(stack: string, hasUrls: boolean) => void}
 */
function createStacks(onPick) {
  const select = find('stack', HTMLSelectElement);
  select.append(...Object.entries(STACKS).map(([value, { label }]) => new Option(label, value)));
  select.addEventListener('change', () => onPick(select.value));
  let shown = '';
  return (stack, hasUrls) => {
    select.value = stack;
    find('shipping', HTMLElement).hidden = !hasUrls;
    find('loopback', HTMLElement).hidden = !IS_LOOPBACK || stack !== '';
    find('setup', HTMLElement).hidden = !stack || !hasUrls;
    if (stack === shown) return;
    shown = stack;
    find('steps', HTMLElement).replaceChildren(...(STACKS[stack]?.steps ?? []).flatMap(stepOf));
  };
}

/**
 * @param {Picture} picture
 * @param {boolean} refused
 */
function showButtons(picture, refused) {
  const download = find('download', HTMLAnchorElement);
  for (const id of ['copy', 'kit']) find(id, HTMLButtonElement).disabled = refused;
  download.download = fileOf(picture).name;
  download.setAttribute('aria-disabled', String(refused));
  if (refused) download.removeAttribute('href');
  else download.href = ROOT + picture.design.path();
}

/**
 * @param {(change: Partial<View>) => void} onChange
 * @param {() => Promise<void>} settled resolves when the code is that of the latest change
 */
export function createShare(onChange, settled) {
  const kit = find('kit', HTMLButtonElement);
  const warning = find('share-warning', HTMLElement);
  const tabs = find('forms', HTMLElement);
  const forms = Object.entries(SNIPPETS).map(([value, { label }]) => ({ value, content: [label] }));
  const check = radios(tabs, 'copy', forms, (copy) => onChange({ copy }));
  const showStack = createStacks((stack) => onChange({ stack }));
  let save = async () => {};
  watchCopy(find('copy', HTMLElement), find('snippet', HTMLElement), settled);
  kit.addEventListener('click', async () => {
    await settled();
    save().catch(({ message }) => setText(warning, `No download: ${message}`));
  });

  /**
   * @param {Picture[]} shown the user's own design first
   * @param {View} view
   * @param {{refused: boolean, double?: unknown}} verdict the server's, on it and on its 2x
   */
  return (shown, { copy, stack }, { refused, double }) => {
    const [own] = shown;
    const suits = (/** @type {string} */ key) => SNIPPETS[key].suits?.(own.design) ?? true;
    const form = suits(copy) ? copy : 'css';
    const { write, hasUrls = false } = SNIPPETS[form];
    for (const input of tabs.querySelectorAll('input')) {
      input.parentElement?.toggleAttribute('hidden', !suits(input.value));
    }
    check(form);
    const isMaterial = form === 'three';
    const pictures = own.scheme === 'dark' && !isMaterial ? [...shown].reverse() : shown;
    const doubles = !(double instanceof Problem);
    /** @type {Shipment} */
    const shipment = { pictures, doubles, root: hasUrls ? rootOf(stack) : SAFE_ROOT };
    setText(find('snippet', HTMLElement), write(shipment));
    showStack(stack, hasUrls);
    setText(warning, doubles ? '' : `The code has no 2x image. ${double.message}`);
    setText(kit, isMaterial ? 'ZIP of maps' : 'ZIP with CSS');
    save = () => (isMaterial ? saveMaps : saveWithCss)(shipment);
    showButtons(own, refused);
  };
}
