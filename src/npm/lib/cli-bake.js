// `npx celltex bake DIR`.

import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

import { bakeFiles, filesIn, FOLDER } from './build/bake.js';
import { isFile, Site } from './build/site.js';
import { escapeMarks } from './build/writer.js';
import { CelltexError } from './core/error.js';
import { asFolder } from './core/route.js';

const USAGE = 'Usage: celltex bake DIR [--base /path/] [--origin https://example.com] [--served]';
const WAY_OUT = 'Write it out whole, or answer /texture with celltex/fetch and give --served.';

/** @param {string[]} args */
function readWords(args) {
  const text = /** @type {const} */ ({ type: 'string' });
  const options = { base: text, origin: text, served: /** @type {const} */ ({ type: 'boolean' }) };
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    if (positionals.length === 1) return { ...values, folder: positionals[0] };
  } catch (error) {
    throw new CelltexError(`${/** @type {Error} */ (error).message.split('. ')[0]}. ${USAGE}`);
  }
  throw new CelltexError(`bake needs one folder: the built site. ${USAGE}`);
}

/**
 * Which parts of the folder are the site, and where its textures go. Next.js's .next also holds
 * caches, and only its static/ is served, as /_next/static.
 * @param {string} folder
 */
function layoutOf(folder) {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CelltexError(`${folder} is not a folder. Build the site first, and name its folder.`);
  }
  if (!isFile(join(folder, 'BUILD_ID'))) {
    return { parts: [folder], own: folder, target: join(folder, FOLDER), url: `${FOLDER}/` };
  }
  return {
    parts: ['static', 'server', 'standalone'].map((part) => join(folder, part)).filter(existsSync),
    own: join(folder, '../public'),
    target: join(folder, 'static', FOLDER),
    url: `_next/static/${FOLDER}/`,
  };
}

/** @param {string} base a path, or the URL of a CDN */
function baseUrlOf(base) {
  if (/^\.\.?(?:\/|$)|[?#]/.test(base)) {
    throw new CelltexError(`--base must be a path such as /app/; got ${JSON.stringify(base)}.`);
  }
  const isUrl = /^https?:\/\//.test(base) && URL.canParse(base);
  const { origin, pathname } = new URL(isUrl ? base : asFolder(base), 'http://localhost');
  return (isUrl ? origin : '') + escapeMarks(asFolder(pathname)).replaceAll('&', '%26');
}

/**
 * @param {Site} site
 * @param {string} link
 */
function warnOfLink(site, link) {
  const wayOut = 'bake follows no symbolic link. Put a copy in its place.';
  if (isFile(link)) site.warnOfUnbuilt(link, wayOut);
  else site.settings.warn(`${link} was not read: ${wayOut}`);
}

/** @param {string[]} words */
export async function bake(words) {
  const { folder, base = '/', origin, served } = readWords(words);
  const { parts, own, target, url } = layoutOf(folder);
  const baseUrl = baseUrlOf(base);
  const warnings = new Set();
  const site = new Site({
    root: '.',
    folders: [own],
    base: baseUrl,
    origin,
    renders: true,
    warn: (message) => void warnings.add(message),
    wayOut: served ? undefined : WAY_OUT,
  });
  try {
    const files = parts.flatMap((part) => filesIn(part, (link) => warnOfLink(site, link)));
    const why = 'Next.js serves public/ as it is. Use /texture…, with a route and --served.';
    if (own !== folder && existsSync(own)) filesIn(own).forEach((f) => site.warnOfUnbuilt(f, why));
    const done = await bakeFiles({ site, files, folder: target, folderUrl: () => baseUrl + url });
    console.log(`celltex: textures written: ${done.textures}; files changed: ${done.files}`);
  } catch (cause) {
    if (!(cause instanceof Error && 'syscall' in cause)) throw cause;
    const detail = `Cannot read the site: ${cause.message}. Nothing was changed.`;
    throw new CelltexError(detail, { status: 500, cause });
  } finally {
    for (const warning of warnings) console.error(`celltex: warning: ${warning}`);
  }
}
