// A texture as code to paste, each form escaped for where it goes.

/** @import { Design } from './design.js' */

/**
 * The query is safe already; a proxy's path prefix may not be.
 * @param {Design} design
 * @param {string} root
 */
function urlOf(design, root) {
  const escape = (/** @type {string} */ mark) => `%${mark.charCodeAt(0).toString(16)}`;
  return root.replace(/['()]/g, escape) + design.path();
}

/** @param {Design} design */
export function fileNameOf(design) {
  const { choices, initial } = design.parameter('format');
  const format = choices.find((choice) => choice === design.value('format')) ?? initial;
  return `${design.preset?.name ?? 'texture'}.${format}`;
}

/**
 * The texture at 1x, at 2x where that is within the largest side, and at the chosen density.
 * @param {Design} design
 * @param {string} root
 */
function densitiesOf(design, root) {
  const longest = Math.max(Number(design.value('width')), Number(design.value('height')));
  return [...new Set([1, 2, Number(design.value('dpr')) || 1])]
    .filter((dpr) => dpr === 1 || Math.round(longest * dpr) <= design.parameter('width').max)
    .sort((a, b) => a - b)
    .map((dpr) => ({ dpr, url: urlOf(design.with('dpr', String(dpr)), root) }));
}

/**
 * @param {Design} design
 * @param {string} root
 */
function cssOf(design, root) {
  const images = densitiesOf(design, root).map(({ dpr, url }) => `  url(${url}) ${dpr}x`);
  const rule = `background-image: image-set(\n${images.join(',\n')}\n);`;
  // Repeating a texture that does not tile would show its seams.
  return design.value('tile') === '1' ? rule : `${rule}\nbackground-size: cover;`;
}

/**
 * @param {Design} design
 * @param {string} root
 */
function imageTagOf(design, root) {
  const [plain, ...sharper] = densitiesOf(design, root);
  const attribute = (/** @type {string} */ name, /** @type {string} */ value) =>
    `${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  const srcset = sharper.map(({ dpr, url }) => `${url} ${dpr}x`).join(', ');
  const sides = ['width', 'height'].map((name) => attribute(name, design.value(name)));
  const lines = [
    attribute('src', plain.url),
    srcset && attribute('srcset', srcset),
    `${sides.join(' ')} alt=""`,
  ];
  return `<img ${lines.filter(Boolean).join('\n     ')}>`;
}

/** @type {Record<string, {label: string, write: (design: Design, root: string) => string}>} */
export const SNIPPETS = {
  css: { label: 'CSS', write: cssOf },
  url: { label: 'URL', write: urlOf },
  img: { label: '<img>', write: imageTagOf },
  curl: {
    label: 'curl',
    write: (design, root) => `curl -f -o ${fileNameOf(design)} '${urlOf(design, root)}'`,
  },
};
