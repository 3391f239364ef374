// The npm package as `make test-npm` or `make test-browser` installed it, and projects using it.

import { cp, readdir, readFile, stat, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { BINARY, REPOSITORY, startStaticSite } from './servers.js';
import { scratchFolder } from './shell.js';

export const INSTALLED = join(dirname(BINARY), 'npm/installed/node_modules');
export const TOOLS = join(REPOSITORY, 'tests/browser/node_modules');

/** Imports `name` as an ES module beside the installed package would. */
export const importInstalled = async (name) =>
  (await import(pathToFileURL(join(INSTALLED, '../import.mjs')))).default(name);

/** Imports one of the packages of tests/browser/package.json, from any folder. */
export const importTool = (name) => import(name);

/**
 * Gives a scratch folder's node_modules the tools that a front-end project has.
 * `vite` is 'vite', or 'vite6' for the oldest release that the plugin supports.
 */
export async function linkTools(folder, vite = 'vite') {
  const modules = join(folder.path, 'node_modules');
  for (const name of ['three', '@playwright', '@types']) {
    await symlink(join(TOOLS, name), join(modules, name));
  }
  await symlink(join(TOOLS, vite), join(modules, 'vite'));
  await symlink('../vite/bin/vite.js', join(modules, '.bin/vite'));
  for (const name of ['tsc', 'playwright']) {
    await symlink(join(TOOLS, '.bin', name), join(modules, '.bin', name));
  }
}

/** A scratch folder that holds `files`, the package, and the tools. */
export async function npmProject(t, files = {}, vite = 'vite') {
  const folder = await scratchFolder(t, { 'package.json': '{"type": "module"}', ...files });
  const modules = join(folder.path, 'node_modules');
  await cp(INSTALLED, modules, { recursive: true, verbatimSymlinks: true });
  await linkTools(folder, vite);
  return folder;
}

/** Serves a project's dist/ under `base` until test `t` ends, as a static host would. */
export async function serveBuilt(t, project, base = '/') {
  const dist = join(project.path, 'dist');
  const files = {};
  for (const name of await readdir(dist, { recursive: true })) {
    const path = join(dist, name);
    if ((await stat(path)).isFile()) files[base + name] = await readFile(path);
  }
  files[base] = files[`${base}index.html`];
  const site = await startStaticSite(files);
  t.after(site.stop);
  return { url: new URL(base, site.url).href, files };
}
