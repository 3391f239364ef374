// Writes cjs/: the same modules for `require`, as Jest and CommonJS TypeScript need them. Runs in
// the staged package.

import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

import { buildSync } from 'esbuild';

const { exports, imports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap(({ require }) => require?.default ?? []);

/** Jest's jsdom environment hides these. */
const GLOBALS = "'use strict';\nconst { TextDecoder, TextEncoder } = require('node:util');";
/** PostCSS and Express users call what `require` gives; compiled imports look for `default`. */
const CALLABLE = `if (module.exports.default) {
  const all = Object.getOwnPropertyDescriptors(module.exports);
  module.exports = Object.defineProperties(module.exports.default, all);
}`;

/** @type {import('esbuild').BuildOptions} */
const OPTIONS = {
  outbase: '.',
  outdir: 'cjs',
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  supported: { 'dynamic-import': false },
  banner: { js: GLOBALS },
};

const modules = readdirSync('lib', { recursive: true, encoding: 'utf8' })
  .map((name) => `lib/${name}`)
  .filter((path) => path.endsWith('.js') && !/^lib\/cli|load-web|\/vite/.test(path));
buildSync({ ...OPTIONS, entryPoints: modules, logOverride: { 'empty-import-meta': 'silent' } });
const entryPoints = entries.map((path) => path.replace('cjs/', ''));
buildSync({ ...OPTIONS, entryPoints, footer: { js: CALLABLE } });

// The PNG encoder comes only as an ES module, so it is linked in.
const png = dirname(createRequire(import.meta.url).resolve('@cf-wasm/png/package.json'));
buildSync({ ...OPTIONS, entryPoints: ['lib/core/png.js'], bundle: true });
cpSync(join(png, 'LICENSE.md'), 'cjs/lib/core/png.LICENSE');

cpSync('types', 'cjs/types', { recursive: true });
const manifest = { type: 'commonjs', imports: { '#load': imports['#load'].node } };
writeFileSync('cjs/package.json', `${JSON.stringify(manifest, null, 2)}\n`);
