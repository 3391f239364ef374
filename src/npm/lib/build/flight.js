// The rows of React's server payload, for find.js. A row is "ID:" and a line of JSON, or for a long
// text "ID:T", its length in bytes, a comma and the text. A new URL must change that length too.

import { View } from './view.js';

export const STARTS_FLIGHT = /^[\da-f]*:(?:[A-Z]*["[{]|T[\da-f]+,|null\n)/;
const ROW = /([\da-f]*):(?:([A-Za-z])([\da-f]+),)?/y;

/**
 * @param {string} payload
 * @returns {Generator<import('./find.js').Part>}
 */
export function* partsOfFlight(payload) {
  if (!STARTS_FLIGHT.test(payload)) return;
  for (let at = 0; at < payload.length; ) {
    ROW.lastIndex = at;
    const [head = '', id, type, digits] = ROW.exec(payload) ?? [];
    const start = at + head.length;
    if (!digits) {
      at = payload.indexOf('\n', start) + 1 || payload.length;
      yield { view: new View().add(payload, [start, at]), kind: 'script' };
      continue;
    }
    const bytes = parseInt(digits, 16);
    at = start + Buffer.from(payload.slice(start, start + bytes)).toString('utf8', 0, bytes).length;
    const isShown = new RegExp(`\\["\\$","(?!style")[^"]*",[^{]*\\{[^{}]*"children":"\\$${id}"`);
    if (type !== 'T' || isShown.test(payload)) continue;
    const view = new View().add(payload, [start, at]);
    yield { view, kind: 'unknown', length: [start - 1 - digits.length, start - 1] };
  }
}
