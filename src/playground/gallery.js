// The preset thumbnails, and the caption that names the current one.

import { ROOT } from './api.js';
import { element, find, radios, setText, titleOf } from './dom.js';
import { printQuery } from './spelling.js';

/** @import { Preset, Problem } from './api.js' */
/** @import { Design } from './design.js' */

/** A quarter of the usual image, at about twice the size it is shown at. */
const THUMBNAIL = { size: '256', dpr: '0.625' };
/** Thumbnails follow the colour once it has stood still this long. */
const RECOLOR_MS = 250;
const PLAIN = {
  name: '',
  group: 'Patterns',
  format: 'webp',
  color: '',
  description: 'No preset: grey cells to build on.',
};

/** Backgrounds come first, and in each group the lightest. @param {Preset[]} presets */
function groupsOf(presets) {
  const sorted = [...presets].sort(
    (a, b) => Number(b.format === 'svg') - Number(a.format === 'svg'),
  );
  const titles = new Set(['Backgrounds', ...presets.map(({ group }) => group)]);
  return [...titles].map((title) => ({ title, members: sorted.filter((p) => p.group === title) }));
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
 * Gives each preset's thumbnail the design's colour and contrast.
 * @param {Map<string, HTMLImageElement>} images
 * @param {Design} design
 */
function paint(images, design) {
  const brand = ['color', 'contrast']
    .filter((name) => design.given.has(name) && design.resolved(name))
    .map((name) => /** @type {[string, string]} */ ([name, design.resolved(name)]));
  for (const [preset, image] of images) {
    const look = Object.entries({ ...(preset ? { preset } : { tile: '1' }), ...THUMBNAIL });
    const src = `${ROOT}texture.webp?${printQuery([...look, ...brand])}`;
    if (image.src !== src) image.src = src;
  }
}

/**
 * @param {Preset[]} presets
 * @param {(name: string) => void} onPick
 */
export function createGallery(presets, onPick) {
  const gallery = find('gallery', HTMLElement);
  /** @type {Map<string, HTMLImageElement>} */
  const images = new Map();
  const checks = groupsOf([...presets, PLAIN]).map(({ title, members }) => {
    const choices = members.map(({ name, description, color }) => {
      // Lazy, so that the preview does not queue behind the thumbnails.
      const image = element('img', { loading: 'lazy', alt: '' });
      image.classList.toggle('translucent', color.length > '#rrggbb'.length);
      images.set(name, image);
      return { value: name, title: description, content: [image, titleOf(name || 'plain')] };
    });
    gallery.append(element('h3', {}, title));
    return radios(gallery, 'preset', choices, onPick);
  });

  let shown = '';
  let timer = 0;
  return {
    /** @param {Design} design */
    show(design) {
      const { name, description } = design.preset ?? PLAIN;
      const title = titleOf(name || 'plain');
      checks.forEach((check) => check(design.given.get('preset') ?? ''));
      clearTimeout(timer);
      if (design.answer || !design.given.has('color')) {
        timer = setTimeout(paint, images.get('')?.src ? RECOLOR_MS : 0, images, design);
      }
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
