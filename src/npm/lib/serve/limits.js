// What a route may be asked for. The names are those of the server's flags.

import { join } from '../core/bytes.js';
import { CelltexError } from '../core/error.js';

/** @typedef {Required<import('../../types/fetch.js').Limits>} Limits */

/**
 * A render blocks the process, so these allow a share image at dpr=2 and little more.
 * @type {Limits}
 */
export const PUBLIC_LIMITS = {
  maxSide: 4096,
  maxPixels: 2048 * 2048,
  maxPoints: 100_000,
  maxCostMs: 2000,
  maxBodyKb: 256,
  cacheMb: 32,
};

/**
 * For development and tests, where all that a build can render must work.
 * @type {Limits}
 */
export const WIDE_LIMITS = {
  ...PUBLIC_LIMITS,
  maxSide: Infinity,
  maxPixels: Infinity,
  maxPoints: Infinity,
  maxCostMs: Infinity,
};

/**
 * A misspelt limit would leave a route open, so it is refused.
 * @param {Partial<Limits>} given
 * @param {Limits} defaults
 */
export function limitsOf(given, defaults) {
  const limits = { ...defaults };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(defaults, name)) {
      const known = Object.keys(defaults).join(', ');
      throw new TypeError(`celltex has no option ${name}. The limits are ${known}.`);
    }
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new TypeError(`${name} must be a number from 0 up; got ${JSON.stringify(value)}.`);
    }
    limits[/** @type {keyof Limits} */ (name)] = value;
  }
  return limits;
}

/**
 * Throws if the texture at hand is past a limit.
 * @param {{call(name: string, ...numbers: number[]): unknown}} core
 * @param {Limits} limits
 */
export function checkLimits(core, { maxSide, maxPixels, maxPoints, maxCostMs }) {
  const limits = [maxSide, maxPixels, maxPoints, maxCostMs];
  core.call('limit', ...limits.map((limit) => Math.min(limit, 2 ** 31 - 1)));
}

/**
 * Stops reading at the limit. The rest is left to the host, which would reset a cancelled upload.
 * @param {Request} request
 * @param {Limits} limits
 */
export async function readBody(request, { maxBodyKb }) {
  const reader = request.body?.getReader();
  const pieces = [];
  for (let size = 0; size <= maxBodyKb * 1024; ) {
    const piece = (await reader?.read())?.value;
    if (!piece) return join(pieces);
    pieces.push(piece);
    size += piece.length;
  }
  throw new CelltexError(`The body is past the limit of ${maxBodyKb} KiB.`, { status: 413 });
}
