// One project's rules: which of the URLs that find.js gives are textures, which of those cannot
// become files, and what to tell the user.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

import { CelltexError } from '../core/error.js';
import { read } from '../core/file.js';
import { asFolder, mayBePage, namesParameter, targetOf } from '../core/route.js';
import { findUrls, kindOfFile, replaceUrls } from './find.js';
import { HOLE } from './view.js';
import { Writer } from './writer.js';

/** @import { Kind, Place } from './find.js' */
/** @import { Texture } from './writer.js' */
/**
 * @typedef {object} Settings
 * @property {string} root files are named from here
 * @property {string[]} folders where the site's own files are
 * @property {string} [base] the path or URL at which the site stands
 * @property {string} [origin]
 * @property {boolean} renders whether this is a build, and not development
 * @property {(message: string) => void} warn
 * @property {string} [wayOut] for a computed URL. Without one, production answers such URLs.
 * @typedef {(texture: Texture, place: Place) => string | Promise<string>} UrlOf
 */

const IMPORT = /@(?:import|use|forward)\s+(?:url\(\s*)?['"]?([^'"\s);]+)/g;
const LOOPBACK = /^(?:https?:)?\/\/(?:localhost|127\.0\.0\.1)(?::\d+)?/i;
const RELATIVE = /^(?:\.\.?\/)*(?=texture)/i;

/** @param {string} path */
export function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false; // also for a name that is too long for a file
  }
}

/**
 * A style sheet may have been joined with its imports by now. This finds the one to blame.
 * @param {string} text
 * @param {string} file
 */
function fileHolding(text, file) {
  const files = new Set([file]);
  for (const candidate of files) {
    const source = isFile(candidate) ? readFileSync(candidate, 'utf8') : '';
    if (source.includes(text)) return candidate;
    for (const [, name] of source.matchAll(IMPORT)) files.add(resolve(dirname(candidate), name));
  }
  return file;
}

/** @param {string | undefined} origin */
export function checkOrigin(origin) {
  if (origin === undefined) return undefined;
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new CelltexError(
    `origin must be like https://example.com; got ${JSON.stringify(origin)}. A path goes in base.`,
  );
}

/**
 * @param {object} others the options that a plugin does not know
 * @param {string} known
 */
export function refuseOthers(others, known) {
  const [name] = Object.keys(others);
  if (name) throw new TypeError(`celltex has no option ${name}, only ${known}.`);
}

export class Site {
  /**
   * @param {Settings} settings
   * @param {Writer} [writer]
   */
  constructor(settings, writer = new Writer()) {
    this.settings = settings;
    this.writer = writer;
    this.origin = checkOrigin(settings.origin);
    this.base = asFolder(new URL(settings.base ?? '/', 'http://localhost').pathname);
  }

  /** @param {string} url */
  #isOnOrigin = (url) => Boolean(this.origin && url.startsWith(`${this.origin}/`));

  /**
   * As `targetOf` of route.js, except that a file or page of the project is none.
   * @param {string} url
   */
  targetOf(url) {
    const local = this.#isOnOrigin(url) ? url.slice(this.origin?.length) : url;
    const target = targetOf(namesParameter(url) ? local.replace(RELATIVE, '/') : local, this.base);
    return target && !this.#isOwn(target) ? target : undefined;
  }

  /** @param {string} target */
  #isOwn(target) {
    const path = target.replace(/[?#].*/s, '');
    const names = [path, new URLSearchParams(`path=${path}`).get('path') ?? path];
    if (!namesParameter(target)) names.push(`${path}.html`, `${path}/index.html`);
    return this.settings.folders.some((folder) => names.some((n) => isFile(join(folder, n))));
  }

  /**
   * Warns, naming the file and the URL.
   * @param {string} file
   * @param {string} url
   * @param {string} message
   */
  warn(file, url, message) {
    this.settings.warn(`${this.#nameOf(file, url)}: ${message}`);
  }

  /**
   * @param {string} file
   * @param {string} url
   */
  #nameOf(file, url) {
    const path = fileHolding(url, file.replace(/^\0|\?.*/gs, ''));
    return `${relative(this.settings.root, path)}: ${url.replaceAll(HOLE, '${…}')}`;
  }

  /**
   * @param {string} file
   * @param {string} url
   */
  warnComputed(file, url) {
    const { renders, wayOut } = this.settings;
    if (!renders || !wayOut) return;
    const fault = 'This URL is computed at run time, so no file can be made for it.';
    this.warn(file, url, `${fault} ${wayOut}`);
  }

  /**
   * Warns if a file that is shipped as it is holds a texture's URL that production will not answer.
   * @param {string} file
   * @param {string} why
   */
  warnOfUnbuilt(file, why) {
    const kind = isFile(file) && kindOfFile(file);
    const isAnswered = (/** @type {string} */ url) =>
      !this.settings.wayOut && (!/^(?:https?:)?\/\//.test(url) || this.#isOnOrigin(url));
    const place = (kind ? findUrls(readFileSync(file, 'utf8'), kind) : []).find(
      (found) => this.#targetAt(found) && !isAnswered(found.url),
    );
    if (place) this.warn(file, place.url, `This URL was left alone: ${why}`);
  }

  /**
   * Checks a query or URL. A build renders it now, while the file that holds it is known.
   * @param {string} input
   * @param {string} file
   */
  async accept(input, file) {
    try {
      const texture = await this.writer.add(input);
      if (this.settings.renders) await texture.file();
      return texture;
    } catch (cause) {
      if (!(cause instanceof CelltexError)) throw cause;
      throw new CelltexError(`${this.#nameOf(file, input)}: ${cause.detail}`, cause);
    }
  }

  /**
   * Whether a URL with holes is a texture's. `/texture/${name}` is the site's own, if the site has
   * such a folder.
   * @param {Place} place
   */
  #isComputedTexture({ url, role }) {
    const rooted = url.replace(/^\ue000+\/?/, '/').replace(`texture.${HOLE}`, 'texture.png');
    const hasFolder = () => this.settings.folders.some((at) => existsSync(join(at, 'texture')));
    const isOwn = /texture\/\ue000/i.test(url) && hasFolder();
    const isPlain = role !== 'link' && rooted === url && !isOwn;
    return Boolean(this.targetOf(rooted.replaceAll(HOLE, '1')) && (namesParameter(url) || isPlain));
  }

  /**
   * As `targetOf`, except that a link to what may be a page of the site's own is none.
   * @param {Place} place
   */
  #targetAt({ url, role = 'unknown' }) {
    const target = this.targetOf(url);
    if (!target) return undefined;
    const isBare = /^\/texture(?:[?#]|$)/i.test(target);
    const mayLeadAway = role === 'unknown' ? isBare : role !== 'image';
    return mayLeadAway && mayBePage(target) ? undefined : target;
  }

  /**
   * A picture under /texture/ that is no texture must be the site's own. If the site has no such
   * file, it may be a slip such as /texture/lvaa.png, and the core can tell what was meant.
   * @param {string} url
   * @param {string} file
   */
  async #warnOfSlip(url, file) {
    const path = url.replace(LOOPBACK, '').replace(this.base, '/');
    if (!this.settings.renders || !/^\/texture\/[^?#]/i.test(path) || this.#isOwn(path)) return;
    const hint = await read([['input', path]]).then(() => '', ({ detail }) => ` ${detail}`);
    this.warn(file, url, `This is neither a file of the site nor a texture.${hint}`);
  }

  /**
   * @param {Place} place
   * @param {string} file
   */
  async #textureAt(place, file) {
    const { url, role = 'unknown', isComputed } = place;
    if (isComputed || url.includes(HOLE)) {
      if (this.#isComputedTexture(place)) this.warnComputed(file, url);
      return undefined;
    }
    const target = this.#targetAt(place);
    if (!target) return role === 'image' ? void (await this.#warnOfSlip(url, file)) : undefined;
    // A sentence may start with a URL, and other people's packages are not the user's to fix.
    const mayBeNone = (role === 'unknown' && /\s/.test(url)) || /node_modules|^\0/.test(file);
    return this.accept(target, file).catch((error) => {
      if (!(mayBeNone && place.inScript && error instanceof CelltexError)) throw error;
      return void this.settings.warn(error.detail);
    });
  }

  /**
   * The origin, if the URL at this place must have one.
   * @param {Place} place
   * @param {string} file
   */
  originAt({ url, role, inScript }, file) {
    if (!this.settings.renders || (role !== 'absolute' && !this.#isOnOrigin(url))) return '';
    if (!this.origin && !inScript) {
      const wayOut = "Set the plugin's origin option, or bake's --origin, to the site's address.";
      this.warn(file, url, `This URL must be absolute, since other sites read it. ${wayOut}`);
    }
    return this.origin ?? '';
  }

  /**
   * The new URL for each place of a texture.
   * @param {Place[]} places
   * @param {string} file
   * @param {UrlOf} urlOf
   */
  async urlsFor(places, file, urlOf) {
    /** @type {Map<Place, string>} */
    const urls = new Map();
    for (const place of places) {
      const texture = await this.#textureAt(place, file);
      if (texture) urls.set(place, await urlOf(texture, place));
    }
    return urls;
  }

  /**
   * @param {string} text
   * @param {Kind} kind
   * @param {string} file
   * @param {UrlOf} urlOf
   */
  async rewrite(text, kind, file, urlOf) {
    return replaceUrls(text, await this.urlsFor(findUrls(text, kind), file, urlOf));
  }
}
