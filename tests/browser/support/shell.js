// A scratch folder in which commands run with the built celltex on PATH.

import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';

import { BINARY } from './servers.js';

/** The folder starts with `files`, from name to content, and is removed when test `t` ends. */
export async function scratchFolder(t, files = {}) {
  const path = await mkdtemp(join(tmpdir(), 'celltex-'));
  t.after(() => rm(path, { recursive: true, force: true, maxRetries: 5 }));
  const env = {
    ...process.env,
    PATH: dirname(BINARY) + delimiter + process.env.PATH,
    MAKEFLAGS: '',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    no_proxy: '127.0.0.1',
  };
  const folder = {
    path,
    /** Rejects, with stdout and stderr on the error, unless the command succeeds. */
    run: (command) => promisify(execFile)('sh', ['-c', command], { cwd: path, env }),
    read: (name) => readFile(join(path, name)),
    async write(name, text) {
      await mkdir(dirname(join(path, name)), { recursive: true });
      await writeFile(join(path, name), text);
    },
  };
  for (const [name, content] of Object.entries(files)) await folder.write(name, content);
  return folder;
}
