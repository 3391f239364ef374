// A light and dark pair. The design on the stage is one half; its twin has the same cells and hues,
// at the other end of the lightness scale.

import { DARK_INK, hexOf, isLightInk, LIGHT_INK } from './colors.js';
import { splitList } from './spelling.js';

/** @import { Reading } from './colors.js' */
/** @import { Design } from './design.js' */

/**
 * For each scheme: its text, and OKLCH lightness and chroma, in terms of the old l and c,
 * for a plain ground, a quiet pattern, a ramp's stops, a whole picture, and marks on a ground.
 */
const SCHEMES = {
  light: {
    ink: DARK_INK,
    ground: '0.985 min(c, 0.008)',
    quiet: '0.95 min(c, 0.025)',
    stop: 'calc(0.8 + 0.2 * l) min(c * 0.7, 0.1)',
    whole: '0.93 min(c, 0.055)',
    mark: 'clamp(0.5, l, 0.7) c',
  },
  dark: {
    ink: LIGHT_INK,
    ground: '0.18 min(c + 0.01, 0.03)',
    quiet: '0.23 min(c * 1.5, 0.06)',
    stop: 'calc(0.12 + 0.33 * l) min(c * 1.8, 0.14)',
    whole: '0.33 min(c * 1.5, 0.12)',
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

/** Light text means a dark picture. @param {Reading} reading @returns {Scheme} */
export const schemeOf = ({ ink, opaque }) => (opaque && isLightInk(ink) ? 'dark' : 'light');

/**
 * The server's spelling of the colours that show: one that recolours the picture, or a ramp that
 * the user or a hero chose.
 * @param {Design} design
 */
function paintsOf(design) {
  const { color, colors, background, stroke } = design.answer?.values ?? {};
  const hasRamp = !color && (design.given.has('colors') || design.preset?.group === 'Heroes');
  // With a colour, the server derives a preset's stroke.
  const hasStroke = design.given.has('stroke') || (hasRamp && !design.given.has('colors'));
  return { color, background, ramp: hasRamp ? colors : '', stroke: hasStroke ? stroke : '' };
}

/**
 * Marks keep their strength on another ground. A blend covers its ground, so it turns with it.
 * @param {Design} design
 * @param {Scheme} scheme
 */
function onOtherGround(design, scheme) {
  const { ground, stop, whole, mark } = SCHEMES[scheme];
  const { color, ramp, background, stroke } = paintsOf(design);
  const covers = design.resolved('mode') === 'blend';
  const hue = design.given.has('background') ? background : color || ramp || background;
  let twin = background ? design.with('background', toned(hue.slice(0, 6), ground)) : design;
  if (stroke) twin = twin.with('stroke', toned(stroke, mark));
  if (color) return twin.with('color', toned(color, covers ? whole : mark));
  return ramp ? twin.with('colors', tonedStops(ramp, covers ? stop : mark)) : twin;
}

/**
 * @param {Design} design
 * @param {Reading} reading
 * @param {Scheme} scheme
 */
function recolored(design, { mean, opaque }, scheme) {
  const { quiet, stop, whole } = SCHEMES[scheme];
  const { color, ramp, background, stroke } = paintsOf(design);
  if (background || !opaque) return onOtherGround(design, scheme);
  const twin = stroke ? design.with('stroke', toned(stroke, quiet)) : design;
  if (ramp) return twin.with('colors', tonedStops(ramp, stop));
  const isQuiet = design.preset?.group === 'Backgrounds';
  const tinted = twin.with('color', toned(color || mean, isQuiet ? quiet : whole));
  // Dark lines on a light ground become light lines on a dark one. Lit bumps would turn to dents.
  const mirrors = isQuiet && design.resolved('map') === 'color';
  return mirrors ? tinted.with('contrast', String(-Number(design.resolved('contrast')))) : tinted;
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
