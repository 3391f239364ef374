// The preset thumbnails, one group at a time, and the caption that names the current one.

import { ROOT } from './api.js';
import { withPreset } from './brand.js';
import { element, find, radios, setText, titleOf } from './dom.js';
import { printQuery } from './spelling.js';

/** @import { Preset, Problem } from './api.js' */
/** @import { Design } from './design.js' */

/** Each about twice the size it is shown at: all of a hero, and a quarter of a tile. */
const HERO_THUMBNAIL = { dpr: '0.25' };
const TILE_THUMBNAIL = { size: '256', dpr: '0.625' };
const KEPT_IN_THUMBNAILS = ['preset', 'tile', 'color', 'colors', 'contrast'];
/** Thumbnails follow the colours once they have stood still this long. */
const RECOLOR_MS = 250;
const PLAIN = {
  name: '',
  group: 'Patterns',
  format: 'webp',
  color: '',
  description: 'No preset: grey cells to build on.',
  query: '',
};

/**
 * @param {Preset} preset
 * @param {Design} design gives its colours and contrast
 */
function thumbnailOf({ name, group }, design) {
  const look = withPreset(design, name)
    .pairs()
    .filter(([key]) => KEPT_IN_THUMBNAILS.includes(key));
  const size = Object.entries(group === 'Heroes' ? HERO_THUMBNAIL : TILE_THUMBNAIL);
  return `${ROOT}texture.webp?${printQuery([...size, ...look])}`;
}

/**
 * @param {Preset[]} presets in the order in which they are listed
 * @param {(name: string) => void} onPick
 */
function createShelves(presets, onPick) {
  const titles = [...new Set(presets.map(({ group }) => group))];
  /** @type {Map<Preset, HTMLImageElement>} */
  const images = new Map();
  const shelves = titles.map((title) => {
    const shelf = element('div', { class: 'gallery', role: 'radiogroup', 'aria-label': title });
    const members = presets.filter(({ group }) => group === title);
    const choices = members.map((preset) => {
      // Lazy, so that the preview does not queue behind them, and hidden groups cost nothing.
      const image = element('img', { loading: 'lazy', alt: '' });
      image.classList.toggle('translucent', preset.color.length > '#rrggbb'.length);
      images.set(preset, image);
      const content = [image, titleOf(preset.name || 'plain')];
      return { value: preset.name, title: preset.description, content };
    });
    shelf.classList.toggle('wide', title === 'Heroes');
    find('gallery', HTMLElement).append(shelf);
    // A name for each group, so that the arrow keys stay in it and Tab finds it.
    return { title, shelf, check: radios(shelf, `preset-${title}`, choices, onPick) };
  });
  const tabs = titles.map((value) => ({ value, content: [value] }));
  const checkTab = radios(find('groups', HTMLElement), 'group', tabs, open);
  /** @param {string} group */
  function open(group) {
    checkTab(group);
    for (const { title, shelf } of shelves) shelf.hidden = title !== group;
  }
  const check = (/** @type {string} */ name) => shelves.forEach((shelf) => shelf.check(name));
  return { images, open, check };
}

/**
 * @param {Preset[]} presets
 * @param {(name: string) => void} onPick
 */
export function createGallery(presets, onPick) {
  const { images, open, check } = createShelves([...presets, PLAIN], onPick);
  /** @param {Design} design */
  function paint(design) {
    for (const [preset, image] of images) {
      const src = thumbnailOf(preset, design);
      if (image.src !== src) image.src = src;
    }
  }
  let shown = '';
  let timer = 0;
  return {
    /**
     * @param {Design} design
     * @param {Design} sound the latest that the server took
     */
    show(design, sound) {
      const { name, group, description } = design.preset ?? PLAIN;
      const title = titleOf(name || 'plain');
      check(design.given.get('preset') ?? '');
      clearTimeout(timer);
      timer = setTimeout(paint, RECOLOR_MS, sound);
      if (title !== shown) open(group);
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
