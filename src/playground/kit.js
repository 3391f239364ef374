// The ZIP files: every file that some code needs, beside that code.

import { loadTexture } from './api.js';
import { mapsOf, materialOf } from './material.js';
import { cssOf, filesOf } from './snippets.js';
import { zip } from './zip.js';

/** @import { Shipment } from './snippets.js' */

/**
 * @param {string} name
 * @param {string} ending of the code's file
 * @param {string} code
 * @param {string[][]} textures the name and the path of each
 */
async function save(name, ending, code, textures) {
  const files = { [`${name}.${ending}`]: new Blob([code]) };
  for (const [fileName, path] of textures) files[fileName] = (await loadTexture(path)).blob;
  const href = URL.createObjectURL(await zip(files));
  Object.assign(document.createElement('a'), { href, download: `${name}.zip` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Shipment} shipment */
const nameOf = ({ pictures }) => pictures[0].design.preset?.name ?? 'texture';

/** Every density and scheme, with CSS that names them. @param {Shipment} shipment */
export function saveWithCss(shipment) {
  const name = nameOf(shipment);
  const css = cssOf({ ...shipment, urlOf: (file) => file.name }).replace(/^/gm, '  ');
  const files = shipment.pictures.flatMap((picture) => filesOf(picture, shipment.doubles));
  return save(
    name,
    'css',
    `.${name} {\n${css}\n}\n`,
    files.map((file) => [file.name, file.path]),
  );
}

/** Every map, with a three.js module that loads them. @param {Shipment} shipment */
export function saveMaps(shipment) {
  const [{ design }] = shipment.pictures;
  const material = materialOf(design, ({ fileName }) => fileName).replace(
    /load\(('.*?')/g,
    'load(new URL($1, import.meta.url).href',
  );
  const code = `import * as THREE from 'three';\n\n${material}\nexport default material;\n`;
  return save(
    nameOf(shipment),
    'js',
    code,
    mapsOf(design).map((map) => [map.fileName, map.path]),
  );
}
