// In npm scripts and under npx, this package's command hides a native celltex of the same name.
// So `serve` and `health` are handed on to it.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { constants } from 'node:os';
import { delimiter, join } from 'node:path';

import { CelltexError } from './core/error.js';

/**
 * The native program is an ELF file. Anything else could be a link back to this package.
 * @param {string} path
 */
async function isNative(path) {
  const file = await open(path).catch(() => undefined);
  const start = await file?.read(Buffer.alloc(4), 0, 4, 0).catch(() => undefined);
  await file?.close();
  return start?.buffer.toString('latin1') === '\x7fELF';
}

/** @param {string[]} words */
export async function runNative(words) {
  for (const folder of (process.env.PATH ?? '').split(delimiter).filter(Boolean)) {
    const path = join(folder, 'celltex');
    if (!(await isNative(path))) continue;
    const child = spawn(path, words, { stdio: 'inherit' });
    process.on('SIGINT', () => child.kill('SIGINT')).on('SIGTERM', () => child.kill('SIGTERM'));
    const [code, signal] = await once(child, 'exit');
    process.exitCode = code ?? 128 + constants.signals[/** @type {NodeJS.Signals} */ (signal)];
    return;
  }
  if (words[0] === 'serve') return (await import('./cli-serve/main.js')).serve(words.slice(1));
  throw new CelltexError(`${words[0]} needs the native celltex, which is not on PATH.`);
}
