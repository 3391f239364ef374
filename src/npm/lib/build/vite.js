// `celltex/vite`. Style sheets are read twice: before Vite's own CSS plugin, which would misread
// the "#" and "%" of a colour, and after it, when Sass has run and imports have been joined in.

import { replaceInCss } from './css.js';
import { replaceInHtml } from './html.js';
import middleware from '../serve/middleware.js';
import { Site } from './site.js';

/** @import { Plugin } from 'vite' */
/** @typedef {{site: Site}} Project `site` is set once Vite has its configuration. */

const PREFIX = 'celltex:';
const PLAIN_CSS = /\.css(?:$|\?)/;
const ANY_CSS = /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss|sss)(?:$|\?)/;
/** These queries turn a file into a script. */
const AS_SCRIPT = /[?&](?:raw|url|worker|sharedworker|commonjs-proxy)\b/;

const mayHoldTextures = (/** @type {string} */ code) => /\/texture/i.test(code);
/** Vite leaves a URL with an origin alone, and the second reading knows it again. */
const withOrigin = (/** @type {string} */ canonical) => `http://localhost/texture?${canonical}`;

/**
 * Vite warns of each URL in an imported style sheet that is no file, before the plugin can see it.
 * @param {Site} site
 */
function dropFalseWarnings(site) {
  const { logger } = site.config;
  const warnOnce = logger.warnOnce.bind(logger);
  logger.warnOnce = (message, options) => {
    const [, url = ''] = /^\s*(.*) referenced in .* didn't resolve at build/.exec(message) ?? [];
    if (!site.targetOf(url)) warnOnce(message, options);
  };
}

/**
 * @param {Project} project
 * @returns {Plugin}
 */
function serving(project) {
  return {
    name: 'celltex',
    // Bundled ahead of time, the package would no longer be beside its WebAssembly file.
    config: () => ({ optimizeDeps: { exclude: ['celltex'] } }),
    configResolved(config) {
      project.site = new Site(config);
      dropFalseWarnings(project.site);
    },
    configureServer(server) {
      const answer = middleware({ base: project.site.base, signKey: false });
      server.middlewares.use((request, response, next) =>
        project.site.targetOf(request.url ?? '') ? answer(request, response, next) : next(),
      );
    },
  };
}

/**
 * @param {Project} project
 * @returns {Plugin}
 */
function imports(project) {
  // In hex, so that no part of the query passes for a file's ending or for a query of Vite's.
  const resolved = `\0${PREFIX}`;
  return {
    name: 'celltex:imports',
    enforce: 'pre',
    async resolveId(source, importer = '') {
      const { site } = project;
      // The compilers of Vue and others turn the `src` of a template into an import.
      const input = source.startsWith(PREFIX)
        ? source.slice(PREFIX.length)
        : site.isBuild && site.targetOf(source);
      if (typeof input !== 'string') return undefined;
      return resolved + Buffer.from(await site.accept(input, importer)).toString('hex');
    },
    async load(id) {
      if (!id.startsWith(resolved)) return undefined;
      const canonical = Buffer.from(id.slice(resolved.length), 'hex').toString();
      return `export default ${JSON.stringify(await project.site.finalUrl(canonical, this))};`;
    },
  };
}

/**
 * @param {Site} site
 * @param {string} html
 * @param {string} id
 * @param {(canonical: string) => string | Promise<string>} urlOf
 */
function replaceInPage(site, html, id, urlOf) {
  // Vite fills in %VITE_NAME% only after every plugin.
  const { env } = site.config;
  const fill = (/** @type {string} */ url) =>
    url.replace(/%(\w+)%/g, (whole, name) => (Object.hasOwn(env, name) ? env[name] : whole));
  return replaceInHtml(html, {
    inAttribute: (url) => site.changer(id, urlOf)(fill(url)),
    inStyle: (url) => site.changer(id, withOrigin)(fill(url)),
  });
}

/**
 * @param {Project} project
 * @returns {Plugin}
 */
function sources(project) {
  return {
    name: 'celltex:sources',
    enforce: 'pre',
    async transform(code, id) {
      const { site } = project;
      if (AS_SCRIPT.test(id) || !mayHoldTextures(code)) return undefined;
      if (PLAIN_CSS.test(id)) {
        return { code: await replaceInCss(code, site.changer(id, withOrigin)), map: null };
      }
      if (!site.isBuild || !id.endsWith('.html')) return undefined;
      const html = await replaceInPage(site, code, id, (canonical) => site.emit(canonical, this));
      return { code: html, map: null };
    },
    transformIndexHtml: {
      order: 'pre',
      handler(html, { filename, server }) {
        if (!server || !mayHoldTextures(html)) return undefined;
        // Vite puts `base` before these itself.
        return replaceInPage(project.site, html, filename, (canonical) => `/texture?${canonical}`);
      },
    },
  };
}

/**
 * @param {Project} project
 * @returns {Plugin}
 */
function compiledStyles(project) {
  return {
    name: 'celltex:styles',
    async transform(code, id) {
      if (!ANY_CSS.test(id) || AS_SCRIPT.test(id) || !mayHoldTextures(code)) return undefined;
      const change = project.site.changer(id, (query) => project.site.finalUrl(query, this));
      return { code: await replaceInCss(code, change), map: null };
    },
  };
}

/** @type {typeof import('../../types/vite.js').default} */
export default function celltex() {
  const project = /** @type {Project} */ ({});
  return [serving, imports, sources, compiledStyles].map((plugin) => plugin(project));
}
