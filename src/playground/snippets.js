// A picture, or a light and dark pair, as code to paste, each form escaped for where it goes.

import { brandName } from './brand.js';
import { fallbackOf } from './colors.js';
import { isLoop, STILL } from './loop.js';
import { materialOf } from './material.js';

/** @import { Reading } from './colors.js' */
/** @import { Design } from './design.js' */
/** @import { Scheme } from './pair.js' */

/**
 * @typedef {object} Picture
 * @property {Design} design
 * @property {Reading} [reading]
 * @property {string} [svg] its text, if it is SVG
 * @property {Scheme} [scheme] which half of a pair it is
 *
 * @typedef {object} File one of those that a picture ships as
 * @property {Picture} picture
 * @property {string} path relative to the server's root
 * @property {string} name
 * @property {number} dpr
 * @property {boolean} still stands in for a loop
 *
 * @typedef {object} Shipment
 * @property {Picture[]} pictures one, or a light and then a dark one
 * @property {boolean} doubles whether there is a 2x image
 * @property {string} root what paths start with, safe in quotes and brackets
 * @property {(file: File) => string} [urlOf] in place of the root and the path
 *
 * @typedef {(shipment: Shipment) => string} Writer
 */

const DARK = '(prefers-color-scheme: dark)';

/** The file of the design as it is, or of some changes to it. @param {Picture} picture */
export function fileOf(picture, dpr = Number(picture.design.resolved('dpr')), still = false) {
  const { design, scheme } = picture;
  const isLoopFile = isLoop(design) && !still;
  const marks = [scheme && `-${scheme}`, still && '-still', dpr !== 1 && !isLoopFile && `@${dpr}x`];
  const name = [design.preset?.name ?? 'texture', ...marks].filter(Boolean).join('');
  const path = design.path({ ...(still && STILL), dpr: dpr === 1 ? '' : dpr });
  return { picture, dpr, still, path, name: `${name}.${design.ending()}` };
}

/**
 * 1x, 2x if the server will make that, and the chosen density. A loop is too heavy for several, so
 * it is one file, and these are its stills.
 * @param {Picture} picture
 * @param {boolean} doubles
 * @returns {File[]}
 */
export function filesOf(picture, doubles) {
  const { design } = picture;
  if (design.resolved('format') === 'svg') return [fileOf(picture, 1)];
  const usual = doubles ? [1, 2] : [1];
  if (isLoop(design)) return [fileOf(picture), ...usual.map((dpr) => fileOf(picture, dpr, true))];
  const densities = [...new Set([...usual, Number(design.resolved('dpr'))])].sort((a, b) => a - b);
  return densities.map((dpr) => fileOf(picture, dpr));
}

/**
 * @param {Shipment} shipment
 * @param {File} file
 */
const urlIn = ({ root, urlOf }, file) => urlOf?.(file) ?? root + file.path;

/** The colour behind a picture that has not yet arrived. @param {Picture} picture */
function groundOf({ design, reading }) {
  const { background, color, colors } = design.answer?.values ?? {};
  const brand = design.given.has(brandName(design)) && (color || colors);
  // A preset's own background counts only while no colour of the user's has changed it.
  const ground = (design.given.has('background') || !brand) && background;
  const typed = [ground, brand].flatMap((stops) => (stops ? [stops.slice(0, 6)] : []));
  return reading && fallbackOf(typed, reading);
}

/** The text's colour, where the picture was made for one. @param {Picture} picture */
const inkOf = ({ design, reading, scheme }) =>
  (scheme || design.resolved('legible')) && reading?.ink;

/**
 * @param {string} query
 * @param {string} css
 */
const inMedia = (query, css) => `@media ${query} {\n${css.replace(/^/gm, '  ')}\n}`;

/**
 * @param {Shipment} shipment
 * @param {Picture} picture
 */
function paintOf(shipment, picture) {
  const files = filesOf(picture, shipment.doubles);
  function image(/** @type {boolean} */ still) {
    const set = files.filter((file) => file.still === still);
    const urls = set.map((file) => `url(${urlIn(shipment, file)})`);
    if (urls.length === 1) return `background-image: ${urls[0]};`;
    const choices = urls.map((url, i) => `  ${url} ${set[i].dpr}x`);
    return `background-image: image-set(\n${choices.join(',\n')}\n);`;
  }
  const [ink, ground] = [inkOf(picture), groundOf(picture)];
  return [
    ink && `color: #${ink};`,
    ground && `background-color: #${ground};`,
    image(false),
    isLoop(picture.design) && inMedia('(prefers-reduced-motion: reduce)', image(true)),
  ]
    .filter(Boolean)
    .join('\n');
}

/** A `background-size`, if the file's own is not right. @param {Design} design */
function sizeOf(design) {
  // Repeating a texture that does not tile would show its seams.
  if (design.resolved('tile') === '0') return 'cover';
  if (!isLoop(design) || design.resolved('dpr') === '1') return '';
  return `${design.resolved('width')}px ${design.resolved('height')}px`;
}

/** @type {Writer} */
export function cssOf(shipment) {
  const [usual, dark] = shipment.pictures;
  const size = sizeOf(usual.design);
  // Declarations come before nested rules, which older tools require.
  const [declarations, ...rules] = paintOf(shipment, usual).split(/\n(?=@)/);
  return [
    declarations,
    size && `background-size: ${size};`,
    size === 'cover' && 'background-position: center;',
    ...rules,
    dark && inMedia(DARK, paintOf(shipment, dark)),
  ]
    .filter(Boolean)
    .join('\n');
}

/** @type {Writer} */
function tailwindOf(shipment) {
  const { design } = shipment.pictures[0];
  const image = (/** @type {File} */ file) => `bg-[url('${urlIn(shipment, file)}')]`;
  const classes = shipment.pictures.flatMap((picture, i) => {
    const [ink, ground] = [inkOf(picture), groundOf(picture)];
    const still = isLoop(design) && `motion-reduce:${image(fileOf(picture, 1, true))}`;
    return [ink && `text-[#${ink}]`, ground && `bg-[#${ground}]`, image(fileOf(picture)), still]
      .filter(Boolean)
      .map((name) => (i === 0 ? name : `dark:${name}`));
  });
  if (design.resolved('tile') === '0') classes.push('bg-cover', 'bg-center');
  else if (design.resolved('dpr') !== '1')
    classes.push(`bg-[length:${design.resolved('width')}px]`);
  return classes.join(' ');
}

/** @type {Writer} */
function imageTagOf(shipment) {
  const [usual, dark] = shipment.pictures;
  const attribute = (/** @type {string} */ name, /** @type {string} */ value) =>
    `${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  const setOf = (/** @type {Picture} */ picture) =>
    filesOf(picture, shipment.doubles).filter(({ still }) => !still);
  const srcset = (/** @type {File[]} */ files) =>
    attribute('srcset', files.map((file) => `${urlIn(shipment, file)} ${file.dpr}x`).join(', '));
  const files = setOf(usual);
  const first = files.find(({ dpr }) => dpr === 1) ?? files[0];
  const sides = ['width', 'height'].map((name) => attribute(name, usual.design.resolved(name)));
  const lines = [
    attribute('src', urlIn(shipment, first)),
    files.length > 1 && srcset(files.filter((file) => file !== first)),
    `${sides.join(' ')} alt=""`,
  ];
  const image = `<img ${lines.filter(Boolean).join('\n     ')}>`;
  if (!dark) return image;
  const source = `<source media="${DARK}"\n        ${srcset(setOf(dark))}>`;
  return `<picture>\n${`${source}\n${image}`.replace(/^/gm, '  ')}\n</picture>`;
}

/** @param {File} file */
function dataUriOf({ picture }) {
  const text = (picture.svg ?? '').trim().replaceAll('"', "'");
  return `"data:image/svg+xml,${text.replace(/[%#<>]/g, encodeURIComponent)}"`;
}

/** @type {Writer} */
function commandOf({ pictures, doubles }) {
  const commands = pictures
    .flatMap((picture) => filesOf(picture, doubles))
    .map(({ path, name }) => {
      const query = path.split('?')[1];
      return `celltex render ${query ? `"${query}" ` : ''}-o ${name}`;
    });
  return commands.join('\n');
}

/** @type {Writer} */
function jsonOf({ pictures }) {
  const [light, dark] = pictures.map(({ design }) => {
    const pairs = [...design.needed(), ['format', design.resolved('format')]];
    const typed = pairs.map(([name, value]) => {
      const { kind } = design.parameter(name);
      if (kind === 'boolean') return [name, design.resolved(name) === '1'];
      return [name, ['integer', 'number'].includes(kind) ? Number(design.resolved(name)) : value];
    });
    return Object.fromEntries(typed);
  });
  return JSON.stringify(dark ? { light, dark } : light, null, 2);
}

/**
 * A line for each picture.
 * @param {(url: string, name: string) => string} write
 * @returns {Writer}
 */
const lineEach = (write) => (shipment) =>
  shipment.pictures
    .map((picture) => fileOf(picture))
    .map((file) => write(urlIn(shipment, file), file.name))
    .join('\n');

/**
 * `hasUrls`: the code names the texture by a URL, which a server or a build must answer.
 * @type {Record<string, {label: string, write: Writer, hasUrls?: boolean,
 *   suits?: (design: Design) => boolean}>}
 */
export const SNIPPETS = {
  css: { label: 'CSS', write: cssOf, hasUrls: true },
  tailwind: { label: 'Tailwind', write: tailwindOf, hasUrls: true },
  img: { label: '<img>', write: imageTagOf, hasUrls: true },
  url: { label: 'URL', write: lineEach((url) => url), hasUrls: true },
  data: {
    label: 'Data URI',
    write: (shipment) => cssOf({ ...shipment, urlOf: dataUriOf }),
    suits: (design) => design.resolved('format') === 'svg',
  },
  three: {
    label: 'three.js',
    write: ({ pictures, root }) => materialOf(pictures[0].design, ({ path }) => root + path),
    hasUrls: true,
    suits: (design) => !design.standsBehindText() || design.resolved('map') !== 'color',
  },
  command: { label: 'Command', write: commandOf },
  json: { label: 'JSON', write: jsonOf },
  curl: { label: 'curl', write: lineEach((url, name) => `curl -f -o ${name} '${url}'`) },
};
