// A light and dark pair. The design on the stage is one half; its twin has the same cells and hues,
// at the other end of the lightness scale.

import { DARK_INK, hexOf, LIGHT_INK, luminanceOf } from './colors.js';
import { splitList } from './spelling.js';

/** @import { Reading } from './colors.js' */
/** @import { Design } from './design.js' */

/** A picture whose mean luminance is below this is the dark half. */
const DARK_LUMINANCE = 0.06;
/**
 * For each scheme: its text, and OKLCH lightness and chroma, in terms of the old l and c,
 * for a plain ground, a quiet pattern, a ramp's stops, and marks on a ground.
 */
const SCHEMES = {
  light: {
    ink: DARK_INK,
    ground: '0.985 min(c, 0.008)',
    quiet: '0.95 min(c, 0.025)',
    stop: 'calc(0.8 + 0.18 * l) min(c, 0.08)',
    mark: 'clamp(0.5, l, 0.7) c',
  },
  dark: {
    ink: LIGHT_INK,
    ground: '0.18 min(c + 0.01, 0.03)',
    quiet: '0.23 min(c * 1.5, 0.06)',
    stop: 'calc(0.1 + 0.4 * l) min(c, 0.12)',
    mark: 'clamp(0.55, l, 0.72) c',
  },
};

/** @typedef {keyof typeof SCHEMES} Scheme */

/**
 * @param {string} hex
 * @param {string} tone
 */
const toned = (hex, tone) => hexOf(`oklch(from #${hex.slice(0, 6)} ${tone} h)`) + hex.slice(6);

/**
 * @param {string} stops
 * @param {string} tone
 */
const tonedStops = (stops, tone) =>
  splitList(stops)
    .map((stop) => stop.replace(/^[\da-f]+/, (hex) => toned(hex, tone)))
    .join(',');

/** The scheme that a picture is for. @param {Reading} reading @returns {Scheme} */
export const schemeOf = ({ mean, opaque }) =>
  opaque && luminanceOf(mean) < DARK_LUMINANCE ? 'dark' : 'light';

/**
 * @param {Design} design
 * @param {Reading} reading
 * @param {Scheme} scheme
 */
function recolored(design, { mean, opaque }, scheme) {
  const { ground, quiet, stop, mark } = SCHEMES[scheme];
  const { color, colors, background, stroke } = design.answer?.values ?? {};
  const hasRamp = design.given.has('colors') && !color;
  if (background || !opaque) {
    const twin = background ? design.with('background', toned(background, ground)) : design;
    if (hasRamp) return twin.with('colors', tonedStops(colors, mark));
    return color ? twin.with('color', toned(color, mark)) : twin;
  }
  if (hasRamp || (!color && design.preset?.group === 'Heroes')) {
    const twin = design.with('colors', tonedStops(colors, stop));
    return stroke ? twin.with('stroke', toned(stroke, quiet)) : twin;
  }
  const isQuiet = design.preset?.group === 'Backgrounds';
  const twin = design.with('color', toned(color || mean, isQuiet ? quiet : stop));
  // Dark lines on a light ground become light lines on a dark one. Lit bumps would turn to dents.
  const mirrors =
    isQuiet && design.resolved('map') === 'color' && design.parameter('contrast').min < 0;
  return mirrors ? twin.with('contrast', String(-Number(design.resolved('contrast')))) : twin;
}

/**
 * @param {Design} design as the server has explained it
 * @param {Reading} reading of its picture
 */
export function twinOf(design, reading) {
  /** @type {Scheme} */
  const scheme = schemeOf(reading) === 'dark' ? 'light' : 'dark';
  const twin = recolored(design, reading, scheme);
  const legible = design.resolved('legible');
  return { scheme, design: legible ? twin.with('legible', SCHEMES[scheme].ink) : twin };
}
