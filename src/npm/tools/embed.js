// Writes lib/embedded: WebAssembly files as JavaScript, which every bundler carries along without
// being told. Runs in the staged package.
//
// A codec's own loader looks for its file through `import.meta.url`, and even assigns to that.
// Turbopack and webpack fail on it, so the loader is linked here with that name taken out.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

import { buildSync } from 'esbuild';

/** Each Emscripten encoder: its package, and its .js and .wasm there. */
const CODECS = {
  webp: ['@jsquash/webp', 'codec/enc/webp_enc_simd'],
  jpeg: ['@jsquash/jpeg', 'codec/enc/mozjpeg_enc'],
};

const { resolve } = createRequire(import.meta.url);
const exportOf = (/** @type {string} */ file) =>
  `export const wasm = '${readFileSync(file, 'base64')}';\n`;
const WASM_TYPE = '/** In base64. */\nexport const wasm: string;\n';

mkdirSync('lib/embedded', { recursive: true });
writeFileSync('lib/embedded/core.js', exportOf('lib/celltex.wasm'));
writeFileSync('lib/embedded/core.d.ts', WASM_TYPE);

for (const [name, [owner, encoder]] of Object.entries(CODECS)) {
  const exports = `export { default as createEncoder } from '${owner}/${encoder}.js';
export { defaultOptions } from '${owner}/meta.js';
export { initEmscriptenModule } from '${owner}/utils.js';
`;
  buildSync({
    stdin: { contents: exports + exportOf(resolve(`${owner}/${encoder}.wasm`)), resolveDir: '.' },
    outfile: `lib/embedded/${name}.js`,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    define: { 'import.meta.url': 'unusedUrl' },
    banner: { js: `/*! From ${owner}: see ${name}.LICENSE. */\nlet unusedUrl = 'file:///';` },
  });
  writeFileSync(`lib/embedded/${name}.d.ts`, exports + WASM_TYPE);
  const licences = ['LICENSE', 'codec/LICENSE.codec.md'].map((file) => resolve(`${owner}/${file}`));
  writeFileSync(`lib/embedded/${name}.LICENSE`, licences.map((f) => readFileSync(f)).join('\n'));
}
