// `celltex/vite`. Each kind of source is read where Vite and the frameworks have left it plainest:
// pages before Vite's own plugins, scripts and components after they are compiled, and style sheets
// twice. That is before Vite's CSS plugin, which would misread the "#" and "%" of a colour, and
// after it, when Sass has run and imports have been joined in.

import { posix } from 'node:path';

import middleware from '../serve/middleware.js';
import { findUrls, mayHoldTextures, replaceUrls } from './find.js';
import { Project } from './vite-project.js';
import { publicFiles, serverAssets } from './vite-output.js';
import { imports, scripts } from './vite-scripts.js';

/** @import { Plugin } from 'vite' */
/** @import { Site, UrlOf } from './site.js' */
/** @import { Texture } from './writer.js' */

const PLAIN_CSS = /\.css(?:$|\?)/;
const ANY_CSS = /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss|sss)(?:$|\?)/;
/** These queries turn a file into a script. */
const AS_SCRIPT = /[?&](?:raw|url|worker|sharedworker|commonjs-proxy)\b/;

const isStyleSheet = (/** @type {string} */ id) => ANY_CSS.test(id) && !AS_SCRIPT.test(id);
/** Vite leaves a URL with an origin alone, and the second reading knows it again. */
const withOrigin = (/** @type {Texture} */ texture) => `http://localhost${texture.target}`;

/**
 * Vite warns of each URL in an imported style sheet that is no file, before the plugin can see it.
 * @param {Project} project
 */
function dropFalseWarnings({ site, config: { logger } }) {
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
    enforce: 'pre',
    config: () => ({
      // Bundled ahead of time, the package would no longer be beside its WebAssembly file.
      optimizeDeps: { exclude: ['celltex'] },
      worker: { plugins: () => [imports(project), scripts(project, isStyleSheet)] },
    }),
    configResolved(config) {
      project.configure(config);
      dropFalseWarnings(project);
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
 * A page's styles and modules come by again, as modules of their own.
 * @param {Project} project
 * @param {string} html
 * @param {string} id
 * @param {UrlOf} urlOf
 */
async function rewritePage({ site, config: { env } }, html, id, urlOf) {
  // Vite fills in %VITE_NAME% only after every plugin.
  const fill = (/** @type {string} */ url) =>
    url.replace(/%(\w+)%/g, (whole, name) => (Object.hasOwn(env, name) ? env[name] : whole));
  const places = findUrls(html, 'markup')
    .filter(({ inModule }) => !inModule)
    .map((place) => ({ ...place, url: fill(place.url) }));
  const urls = await site.urlsFor(places, id, (texture, place) =>
    place.inCss && !place.inScript ? withOrigin(texture) : urlOf(texture, place),
  );
  return replaceUrls(html, urls);
}

/**
 * Vue makes an import of each `src`, and cuts it at "#", and a `srcset` at every comma.
 * @param {Site} site
 * @param {string} code
 * @param {string} id
 */
async function rewriteVueTemplate(site, code, id) {
  const places = findUrls(code, 'markup').filter((p) => p.role === 'image' && !p.inScript);
  const urls = await site.urlsFor(places.filter((p) => !p.inCss), id, ({ target }) => target);
  return replaceUrls(code, urls);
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
      const { site, config, isBuild } = project;
      if (AS_SCRIPT.test(id) || !mayHoldTextures(code)) return undefined;
      if (PLAIN_CSS.test(id)) {
        return { code: await site.rewrite(code, 'css', id, withOrigin), map: null };
      }
      if (id.endsWith('.vue')) return { code: await rewriteVueTemplate(site, code, id), map: null };
      if (!isBuild || !id.endsWith('.html')) return undefined;
      // With a relative base, Vite gives the asset's path from the page's folder.
      const folder = config.base.startsWith('.') && posix.relative(config.root, posix.dirname(id));
      const html = await rewritePage(project, code, id, async (texture, place) => {
        const origin = project.originAt(place, id);
        const start = origin && folder !== false ? origin + posix.join('/', folder, '/') : origin;
        return start + (await project.urlOf(texture, id, this));
      });
      return { code: html, map: null };
    },
    transformIndexHtml: {
      order: 'pre',
      handler(html, { filename, server }) {
        if (!server || !mayHoldTextures(html)) return undefined;
        // Vite puts `base` before these itself.
        return rewritePage(project, html, filename, ({ target }) => target);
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
      if (!isStyleSheet(id) || !mayHoldTextures(code)) return undefined;
      const urlOf = (/** @type {Texture} */ texture) => project.urlOf(texture, id, this);
      return { code: await project.site.rewrite(code, 'css', id, urlOf), map: null };
    },
  };
}

/** @type {typeof import('../../types/vite.js').default} */
export default function celltex(options = {}) {
  const project = new Project(options);
  const parts = [serving, imports, sources, compiledStyles, publicFiles, serverAssets];
  return [...parts.map((part) => part(project)), scripts(project, isStyleSheet)];
}
