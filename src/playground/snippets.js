// A texture as code to paste, each form escaped for where it goes.

/** @import { Design } from './design.js' */
/** @typedef {(design: Design, root: string, doubles: boolean) => string} Writer */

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
 * The texture at 1x, at 2x if the server will make that, and at the chosen density.
 * @param {Design} design
 * @param {string} root
 * @param {boolean} doubles
 */
function densitiesOf(design, root, doubles) {
  return [...new Set([1, doubles ? 2 : 1, Number(design.value('dpr')) || 1])]
    .sort((a, b) => a - b)
    .map((dpr) => ({ dpr, url: urlOf(design.with('dpr', String(dpr)), root) }));
}

/** @type {Writer} */
function cssOf(design, root, doubles) {
  const images = densitiesOf(design, root, doubles).map(({ dpr, url }) => `  url(${url}) ${dpr}x`);
  const rule = `background-image: image-set(\n${images.join(',\n')}\n);`;
  // Repeating a texture that does not tile would show its seams.
  return design.value('tile') === '1' ? rule : `${rule}\nbackground-size: cover;`;
}

/** @type {Writer} */
function imageTagOf(design, root, doubles) {
  const [plain, ...sharper] = densitiesOf(design, root, doubles);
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

/** @type {Record<string, {label: string, write: Writer}>} */
export const SNIPPETS = {
  css: { label: 'CSS', write: cssOf },
  url: { label: 'URL', write: urlOf },
  img: { label: '<img>', write: imageTagOf },
  curl: {
    label: 'curl',
    write: (design, root) => `curl -f -o ${fileNameOf(design)} '${urlOf(design, root)}'`,
  },
};
