// Colour stops: from the text of the `colors` parameter and back.

/** @typedef {{rgb: string, alpha: number, at: number}} Stop rgb is 6 hex digits; alpha is 0..255 */

const canvas = document.createElement('canvas').getContext('2d');

/** @param {number} byte */
const hexOf = (byte) => Math.round(byte).toString(16).padStart(2, '0');

/**
 * @param {string} color hex digits or a CSS name
 * @returns {string | undefined} eight hex digits
 */
function resolve(color) {
  if (/^[\da-f]{3,4}$/.test(color)) return color.replace(/./g, '$&$&').padEnd(8, 'f');
  if (/^([\da-f]{2}){3,4}$/.test(color)) return color.padEnd(8, 'f');
  if (color === 'transparent') return '00000000';
  if (!canvas || !/^[a-z]+$/.test(color) || !CSS.supports('color', color)) return undefined;
  // A canvas gives any opaque colour back as #rrggbb.
  canvas.fillStyle = color;
  return `${String(canvas.fillStyle).slice(1)}ff`;
}

/**
 * As in CSS: no stop stands before an earlier one, and those without a place share the gap.
 * @param {(number | undefined)[]} written
 */
function place(written) {
  const places = [written[0] ?? 0];
  written.forEach((position, index) => {
    const at = position ?? (index === written.length - 1 ? 1 : undefined);
    if (index === 0 || at === undefined) return;
    const from = places[places.length - 1];
    const steps = index - places.length + 1;
    for (let step = 1; step <= steps; step++) {
      places.push(from + (Math.max(at - from, 0) * step) / steps);
    }
  });
  return places;
}

/**
 * @param {string} text in its tidy spelling
 * @returns {Stop[] | undefined} nothing if the text is faulty
 */
export function parseStops(text) {
  const fields = text.split(',').map((field) => field.split('@'));
  const places = place(fields.map(([, at]) => (at === undefined ? at : Number(at))));
  const stops = fields.flatMap(([color], index) => {
    const rgba = resolve(color);
    const at = places[index];
    if (!rgba || !(at >= 0 && at <= 1)) return [];
    return [{ rgb: rgba.slice(0, 6), alpha: parseInt(rgba.slice(6), 16), at }];
  });
  return stops.length === fields.length && stops.length >= 2 ? stops : undefined;
}

/** @param {Stop} stop */
export const cssColorOf = ({ rgb, alpha }) => `#${rgb}${hexOf(alpha)}`;

/** Leaves out the positions that go without saying. @param {Stop[]} stops */
export function printStops(stops) {
  const last = stops.length - 1;
  const inPlace = stops.map(({ at }, index) => Math.abs(at - index / last) < 1e-9);
  const even = inPlace.every(Boolean);
  return stops
    .map((stop, index) => {
      const implied = even || (inPlace[index] && (index === 0 || index === last));
      return cssColorOf(stop) + (implied ? '' : `@${Number(stop.at.toFixed(4))}`);
    })
    .join(',');
}

/**
 * A stop at `at` in the colour that the gradient has there, and its index once inserted.
 * @param {Stop[]} stops
 * @param {number} at
 */
export function stopAt(stops, at) {
  const index = stops.filter((stop) => stop.at <= at).length;
  const before = stops[Math.max(index - 1, 0)];
  const after = stops[Math.min(index, stops.length - 1)];
  const share = before === after ? 0 : (at - before.at) / (after.at - before.at);
  const alpha = before.alpha + (after.alpha - before.alpha) * share;
  // Gradients blend premultiplied, so the more opaque side gives more of the colour.
  const weight = alpha > 0 ? (after.alpha * share) / alpha : share;
  const channels = [0, 2, 4].map((i) => {
    const [from, to] = [before, after].map(({ rgb }) => parseInt(rgb.slice(i, i + 2), 16));
    return hexOf(from + (to - from) * weight);
  });
  return { index, stop: { rgb: channels.join(''), alpha, at } };
}

/** @param {Stop[]} stops */
export function middleOfWidestGap(stops) {
  const gaps = stops.slice(1).map(({ at }, index) => at - stops[index].at);
  const widest = gaps.indexOf(Math.max(...gaps));
  return stops[widest].at + gaps[widest] / 2;
}
