// The preset thumbnails, and the caption that names the current one.

import { ROOT } from './api.js';
import { element, find, radios, setText, titleOf } from './dom.js';

/** @import { Preset, Problem } from './api.js' */
/** @import { Design } from './design.js' */

/** Twice the size they are shown at, for dense screens. */
const THUMBNAIL_PIXELS = 176;
const PLAIN = { name: '', description: 'No preset: grey cells to build on.', query: '' };

/** @param {Preset} preset */
function choiceOf({ name, description }) {
  const query = `${name ? `preset=${name}` : 'tile=1'}&size=${THUMBNAIL_PIXELS}`;
  // Lazy, so that the preview does not queue behind the thumbnails.
  const image = element('img', { loading: 'lazy', src: `${ROOT}texture.webp?${query}`, alt: '' });
  return { value: name, title: description, content: [image, titleOf(name || 'plain')] };
}

/**
 * Where the gallery is a strip, slides it sideways. scrollIntoView would move the page as well.
 * @param {HTMLElement} gallery
 */
function revealChecked(gallery) {
  const label = gallery.querySelector(':checked')?.parentElement;
  if (!label) return;
  const room = gallery.clientWidth - label.offsetWidth;
  const left = label.offsetLeft - gallery.scrollLeft;
  if (left < 0 || left > room) gallery.scrollLeft = label.offsetLeft - room / 2;
}

/**
 * @param {Preset[]} presets
 * @param {(name: string) => void} onPick
 */
export function createGallery(presets, onPick) {
  const gallery = find('gallery', HTMLElement);
  const check = radios(gallery, 'preset', [...presets, PLAIN].map(choiceOf), onPick);
  let shown = '';
  return {
    /** @param {Design} design */
    show(design) {
      const { name, description } = design.preset ?? PLAIN;
      const title = titleOf(name || 'plain');
      check(design.value('preset'));
      if (title !== shown) revealChecked(gallery);
      shown = title;
      setText(find('texture-name', HTMLElement), title);
      setText(find('texture-description', HTMLElement), description);
      document.title = `${title} · celltex playground`;
    },
    /** @param {Problem} [problem] */
    blame(problem) {
      const detail = problem?.parameter === 'preset' ? problem.message : '';
      setText(find('preset-error', HTMLElement), detail);
    },
  };
}
