// The lines of tests/data/pins.txt.

import { readFileSync } from 'node:fs';

/** A loop's hash runs over all its frames, each of which is the still at its time. */
function stillsOf(query) {
  const [pair, length] = /&frames=(\d+)/.exec(`&${query}`) ?? [];
  if (!pair) return [query];
  return Array.from({ length }, (_, k) => `&${query}`.replace(pair, `&time=${k / length}`));
}

export const PINS = readFileSync(new URL('../../data/pins.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => /^[0-9a-f]/.test(line))
  .map((line) => line.split(/ (.*)/))
  .map(([hash, query]) => ({ hash, query, stills: stillsOf(query) }));

/** 64-bit FNV-1a, a sample a step, in two halves. Needs nothing from outside, so pages run it. */
export function hashOf(samples) {
  let [high, low] = [0xcbf29ce4, 0x84222325];
  for (const sample of samples) {
    low = (low ^ sample) >>> 0;
    // The prime is 2^40 + 0x1b3.
    high = (high * 0x1b3 + Math.floor((low * 0x1b3) / 2 ** 32) + (low << 8)) >>> 0;
    low = (low * 0x1b3) >>> 0;
  }
  return [high, low].map((half) => half.toString(16).padStart(8, '0')).join('');
}
