// The values a slider stops at.

/** @import { Parameter } from './api.js' */

/** Round numbers about 12% apart, to fill each power of ten. */
const DECADE = [
  1, 1.1, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.4, 7, 8, 9,
];

/** @param {Pick<Parameter, 'kind' | 'min' | 'max'>} range */
function candidatesOf({ kind, min, max }) {
  const whole = kind === 'integer';
  if (min < 0) {
    const count = max - min > 8 ? 48 : 80;
    return Array.from({ length: count }, (_, i) => min + ((max - min) * i) / count);
  }
  // In a wide range the useful values are the small ones, so steps grow with the value.
  if (max >= (whole ? 1000 : 8)) {
    const powers = Array.from({ length: Math.ceil(Math.log10(max)) + 1 }, (_, i) => 10 ** (i - 1));
    const values = powers.flatMap((power) => DECADE.map((digits) => digits * power));
    return whole ? values.map(Math.round) : [0.02, 0.04, 0.06, 0.08, ...values];
  }
  const fraction = max - min > 2 ? 0.25 : (max - min) / 100;
  const step = whole ? 1 : fraction;
  return Array.from({ length: Math.round((max - min) / step) }, (_, i) => min + i * step);
}

/**
 * @param {Pick<Parameter, 'kind' | 'min' | 'max' | 'exclusive'>} range
 * @returns {number[]} ascending
 */
export function stepsOf(range) {
  const { min, max, exclusive } = range;
  const inner = candidatesOf(range)
    .map((value) => Number(value.toFixed(3)))
    .filter((value) => value > min && value < max);
  return [...new Set(exclusive ? inner : [min, ...inner, max])];
}

/**
 * @param {number[]} steps
 * @param {number} value
 */
export function nearestStep(steps, value) {
  const distances = steps.map((step) => Math.abs(step - value));
  return Math.max(distances.indexOf(Math.min(...distances)), 0);
}
