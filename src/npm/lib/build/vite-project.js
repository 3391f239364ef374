// What the parts of the Vite plugin share: the Site, and the URL that a texture gets.

import { checkOrigin, refuseOthers, Site } from './site.js';
import { Writer } from './writer.js';

/** @import { ResolvedConfig, Rollup } from 'vite' */
/** @import { Place } from './find.js' */
/** @import { Texture } from './writer.js' */
/** @typedef {Pick<Rollup.PluginContext, 'emitFile'>} Context */

const WAY_OUT =
  'Write it out whole, or answer /texture with celltex/fetch and set celltex({ served: true }).';

/** Frameworks build twice, for the server and for the browser. Each warning is given once. */
const warned = new Set();

export class Project {
  #writer = new Writer();
  /** @type {Map<Texture, string>} the file in which a build last met each */
  sources = new Map();
  // These are set once Vite has its configuration.
  config = /** @type {ResolvedConfig} */ ({});
  site = /** @type {Site} */ ({});
  isBuild = false;

  /** @param {import('../../types/vite.js').ViteOptions} options */
  constructor({ origin, served, ...others }) {
    refuseOthers(others, 'origin and served');
    this.options = { origin: checkOrigin(origin), wayOut: served ? undefined : WAY_OUT };
  }

  /** @param {ResolvedConfig} config */
  configure(config) {
    const { root, publicDir, base, command, logger } = config;
    const warn = (/** @type {string} */ message) => {
      if (!warned.has(root + message)) logger.warn(`celltex: warning: ${message}`);
      warned.add(root + message);
    };
    this.config = config;
    this.isBuild = command === 'build';
    const settings = { root, folders: [publicDir, root].filter(Boolean), base, warn };
    this.site = new Site({ ...settings, ...this.options, renders: this.isBuild }, this.#writer);
  }

  /** Whether Vite may turn an asset's URL into an expression, and not into text. */
  get hasRuntimeUrls() {
    const { base, build, experimental } = this.config;
    const isLate = base.startsWith('.') || Boolean(experimental.renderBuiltUrl);
    return this.isBuild && !build.lib && isLate;
  }

  /**
   * In a build, this is a mark that Vite turns into the asset's URL. A library cannot know where
   * it will be served, so its textures go inline, as Vite's own assets do.
   * @param {Texture} texture
   * @param {string} id the module that holds it
   * @param {Context} context
   */
  async urlOf(texture, id, context) {
    const { server, build } = this.config;
    if (!this.isBuild) return (server.origin ?? '') + this.site.base + texture.target.slice(1);
    if (build.lib) return texture.dataUrl();
    this.sources.set(texture, id);
    const asset = { name: `texture.${texture.format}`, source: await texture.file() };
    return `__VITE_ASSET__${context.emitFile({ type: 'asset', ...asset })}__`;
  }

  /**
   * What must stand before the URL that `urlOf` gives.
   * @param {Place} place
   * @param {string} id
   */
  originAt(place, id) {
    const { base, build } = this.config;
    return base.startsWith('http') || build.lib ? '' : this.site.originAt(place, id);
  }
}
