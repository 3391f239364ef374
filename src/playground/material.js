// A texture as the maps of a 3D material: their files, and the three.js code that loads them.

import { printQuery } from './spelling.js';

/** @import { Design } from './design.js' */

/**
 * Each map's `suffix` is the word by which engines and importers know its file, and its `slots` are
 * where three.js takes it.
 * @type {{suffix: string, map: string, normal?: string, slots?: string[], srgb?: boolean}[]}
 */
const MAPS = [
  { suffix: 'basecolor', map: 'color', slots: ['map'], srgb: true },
  { suffix: 'normal', map: 'normal', slots: ['normalMap'] },
  { suffix: 'orm', map: 'orm', slots: ['aoMap', 'roughnessMap', 'metalnessMap'] },
  { suffix: 'height', map: 'height', slots: ['displacementMap'] },
  { suffix: 'emissive', map: 'emissive', slots: ['emissiveMap'], srgb: true },
  { suffix: 'ao', map: 'ao' },
  { suffix: 'roughness', map: 'roughness' },
  { suffix: 'metallic', map: 'metalness' },
  { suffix: 'smoothness', map: 'smoothness' },
  { suffix: 'normal_directx', map: 'normal', normal: 'directx' },
];
/** At a preset's own roughness, metal is too matt to reflect. */
const POLISH = 0.6;
/** What each map sets for itself, or has no use for. */
const DROPPED = ['map', 'format', 'normal', 'frames', 'duration', 'quality'];

/** @param {Design} design */
const glows = (design) => Number(design.resolved('emission')) > 0;

/**
 * Each path has all the given values: one that the map on the stage does not need, another may.
 * @param {Design} design
 */
export function mapsOf(design) {
  const pairs = design.pairs().filter(([name]) => !DROPPED.includes(name));
  return MAPS.filter(({ map }) => map !== 'emissive' || glows(design)).map((row) => {
    const own = Object.entries({ map: row.map, ...(row.normal && { normal: row.normal }) });
    return {
      ...row,
      path: `texture.png?${printQuery([...pairs, ...own])}`,
      fileName: `${design.preset?.name ?? 'texture'}_${row.suffix}.png`,
    };
  });
}

/**
 * @param {Design} design
 * @param {(map: {path: string, fileName: string}) => string} urlOf
 */
export function materialOf(design, urlOf) {
  const used = mapsOf(design).filter(({ slots }) => slots);
  const loads = used.map(
    (map) => `const ${map.suffix} = load('${urlOf(map)}'${map.srgb ? ', true' : ''});`,
  );
  const metal = Number(design.resolved('metal'));
  const displacement = Number(design.answer?.displacement.toPrecision(3));
  const metallic = [
    'metalness: 1, // metal needs a scene.environment to reflect',
    `roughness: ${Number((1 - POLISH * metal).toFixed(3))}, // each factor multiplies its map`,
  ];
  const settings = [
    ...used.flatMap(({ suffix, slots = [] }) => slots.map((slot) => `${slot}: ${suffix},`)),
    ...(metal > 0 ? metallic : []),
    ...(glows(design) ? ["emissive: 'white',"] : []),
    `displacementScale: ${displacement}, // for a tile 1 unit wide`,
  ];
  return `function load(url, isColor) {
  const texture = new THREE.TextureLoader().load(url);
  texture.wrapS = texture.wrapT = THREE.RepeatWrapping;
  if (isColor) texture.colorSpace = THREE.SRGBColorSpace;
  return texture;
}
${loads.join('\n')}
const material = new THREE.MeshStandardMaterial({
  ${settings.join('\n  ')}
});`;
}
