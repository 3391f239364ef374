// The files that the command line reads and writes.

import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { isatty } from 'node:tty';
import { getSystemErrorMap } from 'node:util';

import { CelltexError } from './core/error.js';

const MAX_INPUT_MIB = 16;

/** @param {unknown} error */
function causeOf(error) {
  const { errno = 0, message } = /** @type {NodeJS.ErrnoException} */ (error);
  const cause = getSystemErrorMap().get(errno)?.[1] ?? message;
  return cause[0].toUpperCase() + cause.slice(1);
}

/** @param {string} name a file, or "-" for standard input */
export async function readInput(name) {
  const pieces = [];
  let size = 0;
  try {
    for await (const piece of name === '-' ? process.stdin : fs.createReadStream(name)) {
      pieces.push(piece);
      size += piece.length;
      if (size > MAX_INPUT_MIB * 2 ** 20) break;
    }
  } catch (error) {
    throw new CelltexError(`Cannot read ${name}: ${causeOf(error)}.`);
  }
  if (size > 0 && size <= MAX_INPUT_MIB * 2 ** 20) return Buffer.concat(pieces);
  throw new CelltexError(`${name} is ${size === 0 ? 'empty' : `over ${MAX_INPUT_MIB} MiB`}.`);
}

/**
 * Writes beside the file and renames, so that a failure leaves the old one whole.
 * @param {string} name
 * @param {Uint8Array} bytes
 */
function replaceFile(name, bytes) {
  const existing = fs.statSync(name, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) return fs.writeFileSync(name, bytes);
  const path = existing ? fs.realpathSync(name) : name;
  const temporary = join(dirname(path), `.celltex-${randomBytes(6).toString('hex')}`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', flush: true });
    if (existing) fs.chmodSync(temporary, existing.mode & 0o777);
    return fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** @param {Uint8Array} bytes */
const print = (bytes) =>
  new Promise((resolve, reject) => {
    process.stdout.on('error', reject);
    process.stdout.write(bytes, (error) => (error ? reject(error) : resolve(undefined)));
  });

/** @param {string} name */
export function refuseTerminal(name) {
  if (name !== '-' || !isatty(1)) return;
  throw new CelltexError('An image would garble the terminal. Add -o out.png, or redirect it.');
}

/**
 * @param {string} name a file, or "-" for standard output
 * @param {Uint8Array} bytes
 */
export async function writeOutput(name, bytes) {
  try {
    await (name === '-' ? print(bytes) : replaceFile(name, bytes));
  } catch (error) {
    const where = name === '-' ? 'standard output' : name;
    throw new CelltexError(`Cannot write ${where}: ${causeOf(error)}.`, { status: 500 });
  }
}
