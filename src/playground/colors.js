// What an image's pixels say: its mean colour, and how well text reads over it. Colours here are
// hex digits without "#".

/**
 * @typedef {object} Reading
 * @property {string} mean as it is seen, over what is behind it
 * @property {boolean} opaque
 * @property {string} behind
 * @property {string} ink the colour for text
 * @property {number} ratio WCAG's contrast of the ink with the worst pixel where text may stand
 * @property {Lights} lights
 *
 * @typedef {{width: number, height: number, values: Float32Array}} Lights each pixel's luminance
 * @typedef {number[]} Area left, top, right and bottom, as shares of the picture
 */

export const DARK_INK = '111';
export const LIGHT_INK = 'fff';
/** What WCAG asks of body text. */
export const LEGIBLE_RATIO = 4.5;
/** @type {Area} */
export const EVERYWHERE = [0, 0, 1, 1];
/** Where neither ink reads everywhere, white looks right up to this mean luminance. */
const DEEP_LUMINANCE = 0.3;
/** A larger image is measured at this size. */
const MAX_SIDE = 1024;
const LINEAR = Array.from({ length: 256 }, (_, level) =>
  level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4,
);

/**
 * @param {number} width
 * @param {number} height
 */
function canvasOf(width, height) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no canvas.');
  return context;
}

const dot = canvasOf(1, 1);

/** @param {string} color any that CSS knows */
function levelsOf(color) {
  dot.clearRect(0, 0, 1, 1);
  dot.fillStyle = color;
  dot.fillRect(0, 0, 1, 1);
  return [...dot.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
}

/** @param {number[]} levels */
const digitsOf = (levels) => levels.map((level) => level.toString(16).padStart(2, '0')).join('');

/** Six digits, without the alpha. @param {string} color any that CSS knows */
export const hexOf = (color) => digitsOf(levelsOf(color));

/**
 * @param {ArrayLike<number>} levels
 * @param {number} i the index of red
 */
const luminanceAt = (levels, i) =>
  0.2126 * LINEAR[levels[i]] + 0.7152 * LINEAR[levels[i + 1]] + 0.0722 * LINEAR[levels[i + 2]];

/** WCAG's, from 0 to 1. @param {string} hex */
export const luminanceOf = (hex) => luminanceAt(levelsOf(`#${hex}`), 0);

/** Whether it is text for a dark ground: it stands out more from black than from white. */
export const isLightInk = (/** @type {string} */ hex) => luminanceOf(hex) > 0.18;

/**
 * @param {number} a
 * @param {number} b two luminances
 */
const ratioOf = (a, b) => (Math.max(a, b) + 0.05) / (Math.min(a, b) + 0.05);

/**
 * @param {HTMLImageElement} image
 * @param {string} behind
 */
function pixelsOf(image, behind) {
  const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) =>
    Math.min(side, MAX_SIDE),
  );
  const context = canvasOf(width, height);
  context.drawImage(image, 0, 0, width, height);
  const own = context.getImageData(0, 0, width, height);
  let opaque = true;
  for (let i = 3; opaque && i < own.data.length; i += 4) opaque = own.data[i] === 255;
  if (opaque) return { pixels: own, opaque };
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = `#${behind}`;
  context.fillRect(0, 0, width, height);
  return { pixels: context.getImageData(0, 0, width, height), opaque };
}

/**
 * @param {Lights} lights
 * @param {Area} area
 */
function lightIn({ width, height, values }, [left, top, right, bottom]) {
  const at = (/** @type {number} */ share, /** @type {number} */ side) =>
    Math.min(Math.max(Math.floor(share * side), 0), side - 1);
  const [first, last] = [at(left, width), at(right, width)];
  let [least, most, sum, count] = [1, 0, 0, 0];
  for (let y = at(top, height); y <= at(bottom, height); y++) {
    for (let i = y * width + first; i <= y * width + last; i++, count++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
      sum += values[i];
    }
  }
  return { least, most, mean: sum / count };
}

/**
 * WCAG's contrast of an ink with the worst pixel of an area.
 * @param {Lights} lights
 * @param {Area} area
 * @param {string} ink
 */
export function contrastIn(lights, area, ink) {
  const { least, most } = lightIn(lights, area);
  const luminance = luminanceOf(ink);
  return ratioOf(luminance, Math.min(Math.max(luminance, least), most));
}

/**
 * @param {HTMLImageElement} image
 * @param {string} behind the colour that shows through it
 * @param {string} text the text's colour; empty to choose between dark and white
 * @param {Area} area where the text may stand
 * @returns {Reading}
 */
export function readColors(image, behind, text, area) {
  const { pixels, opaque } = pixelsOf(image, behind);
  const { data, width, height } = pixels;
  const lights = { width, height, values: new Float32Array(width * height) };
  const sums = [0, 0, 0];
  for (let i = 0; i < data.length; i += 4) {
    lights.values[i / 4] = luminanceAt(data, i);
    for (let channel = 0; channel < 3; channel++) sums[channel] += data[i + channel];
  }
  const mean = digitsOf(sums.map((sum) => Math.round((sum * 4) / data.length)));
  const isDeep = lightIn(lights, area).mean < DEEP_LUMINANCE;
  const inks = isDeep ? [LIGHT_INK, DARK_INK] : [DARK_INK, LIGHT_INK];
  const choices = (text ? [text] : inks).map((ink) => ({
    ink,
    ratio: contrastIn(lights, area, ink),
  }));
  const best = choices.find(({ ratio }) => ratio >= LEGIBLE_RATIO) ?? choices[0];
  return { ...best, mean, opaque, behind, lights };
}

/**
 * The colour to show until the picture arrives: the first that was typed, unless text reads worse
 * on it than on the picture. A translucent picture has none, since it would show through.
 * @param {string[]} typed
 * @param {Reading} reading
 */
export function fallbackOf(typed, { mean, opaque, ink, ratio }) {
  const enough = Math.min(ratio, LEGIBLE_RATIO);
  const reads = (/** @type {string} */ hex) =>
    ratioOf(luminanceOf(hex), luminanceOf(ink)) >= enough;
  return opaque ? (typed.find(reads) ?? mean) : undefined;
}
