// One short spelling for each value, and queries that are safe wherever they are pasted.
// What is not understood here is left as it is, for the server to accept or explain.

/** @import { Parameter } from './api.js' */

/** @param {string} text */
function tidyNumber(text) {
  const trimmed = text.trim();
  return /^(\d+\.?\d*|\.\d+)$/.test(trimmed) ? String(Number(trimmed)) : trimmed;
}

/** @param {string} text */
function tidyColor(text) {
  const color = text.trim().toLowerCase();
  const hex = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.exec(color)?.[1];
  if (!hex) return color;
  const opaque = hex.replace(/^(.{6})ff$|^(.{3})f$/, '$1$2');
  return /^((.)\2){3,4}$/.test(opaque) ? opaque.replace(/(.)./g, '$1') : opaque;
}

/** @param {string} text */
function tidyStop(text) {
  const [color, ...position] = text.split('@');
  return [tidyColor(color), ...position.map(tidyNumber)].join('@');
}

/** Splits at commas outside brackets, and drops empty items. @param {string} text */
export function splitList(text) {
  const items = [''];
  let depth = 0;
  for (const letter of text) {
    depth += Number(letter === '(') - Number(letter === ')');
    if (letter === ',' && depth <= 0) items.push('');
    else items[items.length - 1] += letter;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

/** @param {string} text */
function tidySize(text) {
  const sides = text.split(/(?<!p)[x×]/i).map((side) => tidyNumber(side.replace(/px\s*$/i, '')));
  return sides.length === 2 && sides[0] === sides[1] ? sides[0] : sides.join('x');
}

/** @param {string} text */
function tidyBoolean(text) {
  if (/^(true|yes|on)$/i.test(text)) return '1';
  return /^(false|no|off)$/i.test(text) ? '0' : text;
}

/**
 * @param {string} text
 * @param {Parameter} parameter
 */
function tidyChoice(text, { choices }) {
  const letters = (/** @type {string} */ name) => name.toLowerCase().replace(/[ _-]/g, '');
  return choices.find((choice) => letters(choice) === letters(tidyNumber(text))) ?? text;
}

/** @param {string} text */
const tidyNumbers = (text) => text.split(',').map(tidyNumber).join(',');
/** @param {string} text */
const tidyQuantity = (text) => tidyNumber(text.replace(/(?<=\d)\s*p?x$/i, ''));

/** @type {Record<string, (text: string, parameter: Parameter) => string>} */
const TIDIERS = {
  boolean: tidyBoolean,
  integer: tidyQuantity,
  number: tidyQuantity,
  keyword: tidyChoice,
  preset: tidyChoice,
  size: tidySize,
  sites: tidyNumbers,
  levels: tidyNumbers,
  span: tidyNumbers,
  color: tidyColor,
  brand: (text) => splitList(text).map(tidyColor).join(','),
  colors: (text) => text.split(',').map(tidyStop).join(','),
};

/**
 * @param {Parameter} parameter
 * @param {string} text
 */
export function tidy(parameter, text) {
  // The server trims ASCII spaces only, and any other belongs to a seed.
  const trimmed = text.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, '');
  return TIDIERS[parameter.kind]?.(trimmed, parameter) ?? trimmed;
}

/**
 * Holds no quote, bracket or space, so it survives an unquoted url(). Commas and "@" stay
 * readable, except for a last comma, which srcset would take for a separator.
 * @param {Iterable<[string, string]>} pairs
 */
export function printQuery(pairs) {
  return new URLSearchParams([...pairs])
    .toString()
    .replace(/%2C(?!$)/g, ',')
    .replaceAll('%40', '@');
}
