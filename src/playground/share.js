// The code to copy, and the download link.

import { ROOT } from './api.js';
import { find, radios, setText } from './dom.js';
import { fileNameOf, SNIPPETS } from './snippets.js';

/** @import { Design } from './design.js' */

const CONFIRMATION_MS = 1800;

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

/** @param {(form: string) => void} onPick */
export function createShare(onPick) {
  const snippet = find('snippet', HTMLElement);
  const copy = find('copy', HTMLButtonElement);
  const status = find('copy-status', HTMLElement);
  const download = find('download', HTMLAnchorElement);
  const forms = Object.entries(SNIPPETS).map(([value, { label }]) => ({ value, content: [label] }));
  const check = radios(find('forms', HTMLElement), 'copy', forms, onPick);

  let timer = 0;
  copy.addEventListener('click', async () => {
    const copied = await copyTextOf(snippet);
    setText(copy, copied ? 'Copied' : 'Press Ctrl+C');
    setText(status, copied ? 'Copied to the clipboard.' : 'Selected. Press Ctrl+C to copy.');
    clearTimeout(timer);
    timer = setTimeout(() => {
      setText(copy, 'Copy');
      setText(status, '');
    }, CONFIRMATION_MS);
  });

  /**
   * @param {Design} design
   * @param {string} form a key of SNIPPETS
   * @param {{refused: boolean, doubles: boolean}} verdict the server's, on it and on its 2x
   */
  return (design, form, { refused, doubles }) => {
    check(form);
    setText(snippet, SNIPPETS[form].write(design, ROOT, doubles));
    copy.disabled = refused;
    download.download = fileNameOf(design);
    download.setAttribute('aria-disabled', String(refused));
    if (refused) download.removeAttribute('href');
    else download.href = ROOT + design.path();
  };
}
