// The parameter table, as tables_wasm.c reports it.

import { readFileSync } from 'node:fs';

import { replaceModule, withCore } from '../lib/core/core.js';

/**
 * @typedef {object} Parameter Text that it lacks is empty.
 * @property {string} name
 * @property {string} alias
 * @property {string} initial
 * @property {string} help
 * @property {string} accepts what it takes, for people
 * @property {string} choices its keywords, with commas between
 * @property {string} type in TypeScript, if it has no choices
 * @property {string} separator between the items of an array
 * @property {number} takesColor 1 or 0
 */

const file = new URL('../lib/cli-serve/server.wasm', import.meta.url);
replaceModule(new WebAssembly.Module(readFileSync(file)));

/** @returns {Promise<{version: string, maxThreads: number, parameters: Parameter[]}>} */
export const readTable = () =>
  withCore((core) => {
    const { version, maxThreads, parameters: length } = core.call('constants');
    const parameters = Array.from({ length }, (_, index) => core.call('parameter', index));
    return { version, maxThreads, parameters: /** @type {Parameter[]} */ (parameters) };
  });
