// A texture as code to paste, each form escaped for where it goes.

import { printQuery } from './spelling.js';

/** @import { Design } from './design.js' */

/**
 * @typedef {object} Shipment
 * @property {Design} design
 * @property {(changes?: Record<string, string | number>) => string} urlOf as Design.path takes them
 * @property {boolean} doubles whether there is a 2x image
 * @property {string} [mean] its mean colour, if it is opaque
 * @property {string} [svg] its text, if it is SVG
 *
 * @typedef {(shipment: Shipment) => string} Writer
 */

/** As three.js names each map. */
const MATERIAL_MAPS = {
  map: 'color',
  normalMap: 'normal',
  aoMap: 'ao',
  roughnessMap: 'roughness',
  displacementMap: 'height',
};
/** The changes that give a loop's first frame. */
export const STILL = { frames: '', duration: '' };

/**
 * The query is safe already; a proxy's path prefix may not be.
 * @param {Design} design
 * @param {string} root
 * @returns {Shipment['urlOf']}
 */
export function urlsOf(design, root) {
  const escape = (/** @type {string} */ mark) => `%${mark.charCodeAt(0).toString(16)}`;
  return (changes) => root.replace(/['()]/g, escape) + design.path(changes);
}

/**
 * @param {Design} design
 * @param {Record<string, string | number>} [changes]
 */
export function fileNameOf(design, { dpr = '', frames } = {}) {
  const marks = `${frames === '' ? '-still' : ''}${dpr && `@${dpr}x`}`;
  return `${design.preset?.name ?? 'texture'}${marks}.${design.resolved('format')}`;
}

/** 1, 2 if the server will make that, and the chosen density. @param {Shipment} shipment */
export function densitiesOf({ design, doubles }) {
  if (design.resolved('format') === 'svg') return [1];
  return [...new Set([1, doubles ? 2 : 1, Number(design.resolved('dpr'))])].sort((a, b) => a - b);
}

/** @param {number} dpr */
export const atDensity = (dpr) => ({ dpr: dpr === 1 ? '' : dpr });
/** @param {Design} design */
export const isLoop = (design) => Number(design.resolved('frames')) > 1;

/** @type {Writer} */
export function cssOf(shipment) {
  const { design, urlOf, mean } = shipment;
  const densities = densitiesOf(shipment);
  function image(/** @type {Record<string, string>} */ changes) {
    const urls = densities.map((dpr) => `url(${urlOf({ ...changes, ...atDensity(dpr) })})`);
    if (urls.length === 1) return `background-image: ${urls[0]};`;
    const choices = urls.map((url, i) => `  ${url} ${densities[i]}x`);
    return `background-image: image-set(\n${choices.join(',\n')}\n);`;
  }
  const still = () => image(STILL).replace(/^/gm, '  ');
  return [
    mean && `background-color: ${mean};`,
    image({}),
    // Repeating a texture that does not tile would show its seams.
    design.resolved('tile') === '0' && 'background-size: cover;',
    isLoop(design) && `@media (prefers-reduced-motion: reduce) {\n${still()}\n}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** @type {Writer} */
function imageTagOf(shipment) {
  const { design, urlOf } = shipment;
  const attribute = (/** @type {string} */ name, /** @type {string} */ value) =>
    `${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  const others = densitiesOf(shipment).filter((dpr) => dpr !== 1);
  const srcset = others.map((dpr) => `${urlOf({ dpr })} ${dpr}x`).join(', ');
  const sides = ['width', 'height'].map((name) => attribute(name, design.resolved(name)));
  const lines = [
    attribute('src', urlOf(atDensity(1))),
    srcset && attribute('srcset', srcset),
    `${sides.join(' ')} alt=""`,
  ];
  return `<img ${lines.filter(Boolean).join('\n     ')}>`;
}

/** @type {Writer} */
function dataUriOf(shipment) {
  const text = (shipment.svg ?? '')
    .trim()
    .replaceAll('"', "'")
    .replace(/[%#<>]/g, encodeURIComponent);
  return cssOf({ ...shipment, urlOf: () => `"data:image/svg+xml,${text}"` });
}

/** @type {Writer} */
function viteOf(shipment) {
  return `/* Install the celltex package (see Help), and add its plugin to vite.config.js:
     import celltex from 'celltex/vite';
     export default { plugins: [celltex()] };
   A build then turns these URLs into files. */
${cssOf({ ...shipment, urlOf: urlsOf(shipment.design, '/') })}`;
}

/** @type {Writer} */
function commandOf(shipment) {
  const { design } = shipment;
  const command = (/** @type {number} */ dpr) => {
    const query = design.path(atDensity(dpr)).split('?')[1];
    return `celltex render ${query ? `"${query}" ` : ''}-o ${fileNameOf(design, atDensity(dpr))}`;
  };
  return densitiesOf(shipment).map(command).join('\n');
}

/** @type {Writer} */
function jsonOf({ design }) {
  const pairs = [...design.needed(), ['format', design.resolved('format')]].map(([name, value]) => {
    const { kind } = design.parameter(name);
    if (kind === 'boolean') return [name, design.resolved(name) === '1'];
    return [name, ['integer', 'number'].includes(kind) ? Number(design.resolved(name)) : value];
  });
  return JSON.stringify(Object.fromEntries(pairs), null, 2);
}

/** From all the given values: one that this map does not need, another may. @type {Writer} */
function threeOf({ design, urlOf }) {
  const dropped = ['map', 'format', 'normal', 'frames'];
  const query = printQuery(design.pairs().filter(([name]) => !dropped.includes(name)));
  const start = `${urlOf({ format: 'png' }).split('?')[0]}?${query}${query && '&'}map=`;
  const maps = Object.entries(MATERIAL_MAPS).map(([slot, map]) => `  ${slot}: load('${map}'),`);
  return `function load(map) {
  const texture = new THREE.TextureLoader().load('${start}' + map);
  texture.wrapS = texture.wrapT = THREE.RepeatWrapping;
  if (map === 'color') texture.colorSpace = THREE.SRGBColorSpace;
  return texture;
}
const material = new THREE.MeshStandardMaterial({
${maps.join('\n')}
  displacementScale: 0.04,
});`;
}

/**
 * `needsServer`: the code asks this server for the texture.
 * @type {Record<string, {label: string, write: Writer, needsServer?: boolean,
 *   suits?: (design: Design) => boolean}>}
 */
export const SNIPPETS = {
  css: { label: 'CSS', write: cssOf, needsServer: true },
  img: { label: '<img>', write: imageTagOf, needsServer: true },
  url: { label: 'URL', write: ({ urlOf }) => urlOf(), needsServer: true },
  data: {
    label: 'Data URI',
    write: dataUriOf,
    suits: (design) => design.resolved('format') === 'svg',
  },
  three: {
    label: 'three.js',
    write: threeOf,
    needsServer: true,
    suits: (design) => design.preset?.group === 'Materials' || design.resolved('map') !== 'color',
  },
  vite: { label: 'Vite', write: viteOf },
  command: { label: 'Command', write: commandOf },
  json: { label: 'JSON', write: jsonOf },
  curl: {
    label: 'curl',
    write: ({ design, urlOf }) => `curl -f -o ${fileNameOf(design)} '${urlOf()}'`,
  },
};
