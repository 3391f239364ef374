// Changes many files, all or none. Every new content is written beside its file before any is
// renamed into place, so a full disk or a missing permission shows while the site is still whole.

import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

import { CelltexError } from '../core/error.js';

/** @typedef {{path: string, bytes: Uint8Array}} Change */

/** @param {string} path */
const beside = (path) => join(dirname(path), `.celltex-${randomBytes(6).toString('hex')}`);

/**
 * Files are put in place in the order given. With the textures first, the site works at every step,
 * even if the process is killed.
 * @param {Change[]} changes
 */
export function commit(changes) {
  /** @type {(() => void)[]} */
  const undo = [];
  let current = '';
  try {
    const staged = changes.map(({ path, bytes }) => {
      const folder = fs.mkdirSync(dirname((current = path)), { recursive: true });
      if (folder) undo.push(() => fs.rmSync(folder, { recursive: true, force: true }));
      const temporary = beside(path);
      undo.push(() => fs.rmSync(temporary, { force: true }));
      fs.writeFileSync(temporary, bytes, { flag: 'wx' });
      const old = fs.statSync(path, { throwIfNoEntry: false });
      if (old) fs.chmodSync(temporary, old.mode & 0o777);
      return { path, temporary, before: old && fs.readFileSync(path) };
    });
    for (const { path, temporary, before } of staged) {
      fs.renameSync(temporary, (current = path));
      undo.push(() => (before ? fs.writeFileSync(path, before) : fs.rmSync(path)));
    }
  } catch (cause) {
    for (const step of undo.reverse()) step();
    const { message } = /** @type {Error} */ (cause);
    const detail = `Cannot write ${current}: ${message}. Nothing was changed.`;
    throw new CelltexError(detail, { status: 500, cause });
  }
}
