// The code to copy, the downloads, and what to know before shipping them.

import { loadTexture, Problem, ROOT } from './api.js';
import { find, radios, setText } from './dom.js';
import { atDensity, cssOf, densitiesOf, fileNameOf, isLoop, SNIPPETS, STILL } from './snippets.js';
import { zip } from './zip.js';

/** @import { Shipment } from './snippets.js' */

const CONFIRMATION_MS = 1800;
const IS_LOOPBACK = /^(.*\.)?localhost$|^127\.|^0\.0\.0\.0$|^\[::1?\]$/.test(location.hostname);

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

/** Every density as a file, with CSS that names them. @param {Shipment} shipment */
async function saveKit(shipment) {
  const { design } = shipment;
  const css = cssOf({ ...shipment, urlOf: (changes) => fileNameOf(design, changes) });
  const name = design.preset?.name ?? 'texture';
  /** @type {Record<string, Blob>} */
  const files = { [`${name}.css`]: new Blob([`.${name} {\n${css.replace(/^/gm, '  ')}\n}\n`]) };
  for (const kind of isLoop(design) ? [{}, STILL] : [{}]) {
    for (const changes of densitiesOf(shipment).map((dpr) => ({ ...kind, ...atDensity(dpr) }))) {
      files[fileNameOf(design, changes)] = (await loadTexture(design.path(changes))).blob;
    }
  }
  const href = URL.createObjectURL(await zip(files));
  Object.assign(document.createElement('a'), { href, download: `${name}.zip` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {() => Promise<void>} settled */
function watchCopy(settled) {
  const copy = find('copy', HTMLButtonElement);
  const status = find('copy-status', HTMLElement);
  let timer = 0;
  copy.addEventListener('click', async () => {
    await settled();
    const copied = await copyTextOf(find('snippet', HTMLElement));
    setText(copy, copied ? 'Copied' : 'Press Ctrl+C');
    setText(status, copied ? 'Copied to the clipboard.' : 'Selected. Press Ctrl+C to copy.');
    clearTimeout(timer);
    timer = setTimeout(() => {
      setText(copy, 'Copy');
      setText(status, '');
    }, CONFIRMATION_MS);
  });
}

/**
 * @param {(form: string) => void} onPick
 * @param {() => Promise<void>} settled resolves when the code is that of the latest change
 */
export function createShare(onPick, settled) {
  const download = find('download', HTMLAnchorElement);
  const kit = find('kit', HTMLButtonElement);
  const warning = find('share-warning', HTMLElement);
  const tabs = find('forms', HTMLElement);
  const forms = Object.entries(SNIPPETS).map(([value, { label }]) => ({ value, content: [label] }));
  const check = radios(tabs, 'copy', forms, onPick);
  /** @type {Shipment | undefined} */
  let latest;
  watchCopy(settled);
  kit.addEventListener('click', async () => {
    await settled();
    if (latest) saveKit(latest).catch(({ message }) => setText(warning, `No download: ${message}`));
  });
  for (const link of find('loopback', HTMLElement).querySelectorAll('button')) {
    link.addEventListener('click', () => (link.value ? onPick(link.value) : kit.click()));
  }

  /**
   * @param {Shipment} shipment
   * @param {string} wanted a key of SNIPPETS
   * @param {{refused: boolean, double?: unknown}} verdict the server's, on it and on its 2x
   */
  return (shipment, wanted, { refused, double }) => {
    const { design } = (latest = shipment);
    const suits = (/** @type {string} */ key) => SNIPPETS[key].suits?.(design) ?? true;
    const form = suits(wanted) ? wanted : 'css';
    for (const input of tabs.querySelectorAll('input')) {
      input.parentElement?.toggleAttribute('hidden', !suits(input.value));
    }
    check(form);
    setText(find('snippet', HTMLElement), SNIPPETS[form].write(shipment));
    find('loopback', HTMLElement).hidden = !IS_LOOPBACK || !SNIPPETS[form].needsServer;
    setText(
      warning,
      double instanceof Problem ? `The code has no 2x image. ${double.message}` : '',
    );
    find('copy', HTMLButtonElement).disabled = kit.disabled = refused;
    download.download = fileNameOf(design);
    download.setAttribute('aria-disabled', String(refused));
    if (refused) download.removeAttribute('href');
    else download.href = ROOT + design.path();
  };
}
