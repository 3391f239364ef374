// Rewrites the texture URLs of a built site to files. It reads, finds and renders everything first,
// and only then writes, so a bad URL leaves the site as it was.

import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';

import { decodeHTMLStrict } from 'entities';

import { namesParameter, targetOf } from '../core/route.js';
import { commit } from './commit.js';
import { findUrls, kindOfFile, replaceUrls } from './find.js';
import { isFile } from './site.js';

/** @import { Change } from './commit.js' */
/** @import { Place } from './find.js' */
/** @import { Site } from './site.js' */
/** @import { Texture } from './writer.js' */
/**
 * @typedef {object} Job
 * @property {Site} site
 * @property {string[]} files
 * @property {string} folder where the textures go
 * @property {(file: string) => string} folderUrl that folder's URL as `file` needs it, with a slash
 */

/** The folder of the textures within a site. */
export const FOLDER = 'celltex';
const COMPRESSED = { '.gz': gzipSync, '.br': brotliCompressSync };
const INTEGRITY = /sha(?:256|384|512)-(?:[\w+/=]|&#?\w+;)+/g;
/** Minifiers keep this message of the package's `url` function. */
const URL_FUNCTION = 'a boolean or an array; got an object';

/**
 * All files below a folder. Links are left out, since they may lead out of the site.
 * @param {string} folder
 * @param {(path: string) => void} [onLink]
 * @returns {string[]}
 */
export const filesIn = (folder, onLink) =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (/^(?:\.git|node_modules)$/.test(entry.name)) return [];
    if (entry.isSymbolicLink()) onLink?.(path);
    return entry.isDirectory() ? filesIn(path, onLink) : entry.isFile() ? [path] : [];
  });

/**
 * Gives the file's bytes with its text changed, or undefined if that changes nothing. Text that is
 * not UTF-8 is read a byte to a character, which keeps its bytes.
 * @param {Buffer} bytes
 * @param {(text: string) => string | Promise<string>} change
 */
async function changed(bytes, change) {
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const text = bytes.toString(encoding);
  const result = await change(text);
  return result === text ? undefined : Buffer.from(result, encoding);
}

/**
 * A generator puts the site's base before its URLs. Without --base they would be missed.
 * @param {Site} site
 * @param {Place[]} places
 * @param {string} file
 */
function warnOfOtherBases(site, places, file) {
  for (const { url } of places) {
    const [, base] = /^(\/[^/?=][^?=]*?\/)texture/i.exec(url) ?? [];
    if (!base || base === site.base || !namesParameter(url) || !targetOf(url, base)) continue;
    site.warn(file, url, `This URL was left alone. If the site stands there, give --base ${base}.`);
  }
}

/**
 * @param {Job} job
 * @param {string} file
 * @param {Set<Texture>} used
 */
function bakeFile({ site, folderUrl }, file, used) {
  return changed(readFileSync(file), async (text) => {
    const places = findUrls(text, kindOfFile(file) ?? 'unknown');
    if (site.settings.wayOut) warnOfOtherBases(site, places, file);
    if (text.includes(URL_FUNCTION)) site.warnComputed(file, 'url(…)');
    const urls = await site.urlsFor(places, file, (texture, place) => {
      used.add(texture);
      const url = folderUrl(file) + texture.name;
      return url.startsWith('/') ? site.originAt(place, file) + url : url;
    });
    return replaceUrls(text, urls);
  });
}

/**
 * A browser refuses a style sheet or a script that no longer matches a page's `integrity`.
 * @param {string[]} files
 * @param {Map<string, Buffer>} contents the new ones, to which it adds
 */
async function renewIntegrity(files, contents) {
  const renewed = new Map();
  for (const [file, bytes] of contents) {
    for (const algorithm of /\.(?:css|m?js)$/.test(file) ? ['sha256', 'sha384', 'sha512'] : []) {
      const hashOf = (/** @type {Buffer} */ content) =>
        `${algorithm}-${createHash(algorithm).update(content).digest('base64')}`;
      renewed.set(hashOf(readFileSync(file)), hashOf(bytes));
    }
  }
  const renew = (/** @type {string} */ text) =>
    text.replace(INTEGRITY, (hash) => renewed.get(decodeHTMLStrict(hash)) ?? hash);
  for (const file of renewed.size ? files.filter((name) => !/\.(?:css|m?js)$/.test(name)) : []) {
    const bytes = await changed(contents.get(file) ?? readFileSync(file), renew);
    if (bytes) contents.set(file, bytes);
  }
}

/**
 * @param {Job} job
 * @returns {Promise<{textures: number, files: number}>} how many it wrote and changed
 */
export async function bakeFiles(job) {
  const files = job.files.filter(kindOfFile).sort();
  /** @type {Set<Texture>} */
  const used = new Set();
  /** @type {Map<string, Buffer>} */
  const contents = new Map();
  for (const file of files) {
    const bytes = await bakeFile(job, file, used);
    if (bytes) contents.set(file, bytes);
  }
  await renewIntegrity(files, contents);

  /** @type {Change[]} */
  const changes = [];
  for (const texture of used) {
    changes.push({ path: join(job.folder, texture.name), bytes: await texture.file() });
  }
  for (const [path, bytes] of contents) {
    // A host would send a copy that was compressed ahead, with the old URLs.
    for (const [ending, compress] of Object.entries(COMPRESSED)) {
      if (isFile(path + ending)) changes.push({ path: path + ending, bytes: compress(bytes) });
    }
    changes.push({ path, bytes });
  }
  commit(changes);
  return { textures: used.size, files: contents.size };
}
