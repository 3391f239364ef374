// The textures of one Vite project: which URLs are textures, and what takes their place.

import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

import { CelltexError } from '../core/error.js';
import { read, renderFile } from '../core/file.js';
import { targetOf } from '../core/route.js';

/** @import { ResolvedConfig, Rollup } from 'vite' */

const IMPORT = /@(?:import|use|forward)\s+(?:url\(\s*)?['"]?([^'"\s);]+)/g;

/** @param {string} path */
function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false; // also for a name that is too long for a file
  }
}

/**
 * Vite joins a style sheet with its imports before plugins see those. This finds the one to blame.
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

export class Site {
  /** @type {Map<string, Promise<{name: string, source: Uint8Array}>>} by canonical query */
  #assets = new Map();

  /** @param {ResolvedConfig} config */
  constructor(config) {
    this.config = config;
    this.isBuild = config.command === 'build';
    this.base = new URL(config.base, 'http://localhost').pathname;
  }

  /**
   * As `targetOf` of route.js, except that a file of the project, such as /texture.png, is none.
   * @param {string} url
   */
  targetOf(url) {
    const target = targetOf(url, this.base);
    if (!target) return undefined;
    const path = target.replace(/[?#].*/s, '');
    const names = [path, new URLSearchParams(`path=${path}`).get('path') ?? path];
    const folders = [this.config.publicDir, this.config.root].filter(Boolean);
    const isOwn = folders.some((folder) => names.some((name) => isFile(join(folder, name))));
    return isOwn ? undefined : target;
  }

  /**
   * Runs `work`, and adds the file and the URL to a refusal.
   * @template T
   * @param {string} url
   * @param {string} id Vite's name for the module that holds the URL
   * @param {() => Promise<T>} work
   */
  async #blaming(url, id, work) {
    try {
      return await work();
    } catch (cause) {
      if (!(cause instanceof CelltexError)) throw cause;
      const file = relative(this.config.root, fileHolding(url, id.replace(/\?.*/s, '')));
      throw new CelltexError(`${file}: ${url}: ${cause.detail}`, cause);
    }
  }

  /**
   * Checks a query or URL, and gives its canonical query. A build renders it now, while the file
   * that holds it is known.
   * @param {string} input
   * @param {string} id
   * @returns {Promise<string>}
   */
  accept(input, id) {
    return this.#blaming(input, id, async () => {
      const { canonical } = await read([['input', input]]);
      if (this.isBuild) await this.#assetOf(canonical);
      return canonical;
    });
  }

  /** @param {string} canonical */
  #assetOf(canonical) {
    /** @type {import('../core/core.js').Input[]} */
    const inputs = [['query', canonical]];
    const make = async () => ({
      name: `texture.${(await read(inputs)).format}`,
      source: await renderFile(inputs),
    });
    const asset = this.#assets.get(canonical) ?? make();
    this.#assets.set(canonical, asset);
    return asset;
  }

  /**
   * Adds the texture to the build. Vite turns the result into the asset's URL, with `base`.
   * @param {string} canonical
   * @param {Pick<Rollup.PluginContext, 'emitFile'>} context
   */
  async emit(canonical, context) {
    const reference = context.emitFile({ type: 'asset', ...(await this.#assetOf(canonical)) });
    return `__VITE_ASSET__${reference}__`;
  }

  /**
   * The URL that a style sheet or a script ends up with.
   * @param {string} canonical
   * @param {Pick<Rollup.PluginContext, 'emitFile'>} context
   */
  async finalUrl(canonical, context) {
    if (this.isBuild) return this.emit(canonical, context);
    return `${this.config.server.origin ?? ''}${this.base}texture?${canonical}`;
  }

  /**
   * Makes a function that gives the new URL for a texture's, and undefined for any other.
   * @param {string} id
   * @param {(canonical: string) => string | Promise<string>} urlOf
   * @returns {import('./css.js').Change}
   */
  changer(id, urlOf) {
    return async (url) => {
      const target = this.targetOf(url);
      return target && urlOf(await this.accept(target, id));
    };
  }
}
