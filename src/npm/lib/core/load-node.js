// Finds and compiles WebAssembly files in Node. load-web.js does so everywhere else.

import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

/** @param {string | URL} file */
const compile = async (file) => WebAssembly.compile(await readFile(file));

export const compileCore = () => compile(new URL('../celltex.wasm', import.meta.url));

/**
 * The WebP encoder would fetch its file, and Node does not fetch file: URLs.
 * @returns {Promise<WebAssembly.Module | undefined>}
 */
export const compileWebp = () =>
  compile(createRequire(import.meta.url).resolve('@jsquash/webp/codec/enc/webp_enc_simd.wasm'));
