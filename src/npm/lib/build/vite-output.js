// The Vite plugin's part beside the bundle: public/, which Vite copies unread, and the assets of a
// server's build, which Vite drops.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, extname, join, relative, resolve } from 'node:path';

import { bakeFiles, filesIn, FOLDER } from './bake.js';
import { findUrls, kindOfFile } from './find.js';
import { isFile } from './site.js';

/** @import { Plugin } from 'vite' */
/** @import { Project } from './vite-project.js' */

/** @type {Record<string, string | undefined>} */
const TYPES = { '.css': 'text/css', '.js': 'text/javascript', '.html': 'text/html' };

/**
 * A public file with its loopback URLs made local, or undefined if it has none.
 * @param {Project} project
 * @param {string} url
 */
async function localPublicFile({ site, config }, url) {
  const path = new URL(url, 'http://localhost').pathname.replace(site.base, '/');
  const file = join(config.publicDir, path);
  const [kind, type] = [kindOfFile(file), TYPES[extname(file)]];
  if (!config.publicDir || !kind || !type || !isFile(file)) return undefined;
  const text = readFileSync(file, 'utf8');
  if (!findUrls(text, kind).some((p) => p.url.includes('//') && site.targetOf(p.url))) {
    return undefined;
  }
  const body = await site.rewrite(text, kind, file, ({ target }) => site.base + target.slice(1));
  return { body, headers: { 'Content-Type': `${type}; charset=utf-8` } };
}

/**
 * Astro copies public/ by itself for a server with no script for the browser, after every hook.
 * @param {Project} project
 */
function warnOfPublicFiles({ site, config }) {
  const why = 'Astro copied its file past the plugin. Run "celltex bake dist/client" afterwards.';
  for (const file of filesIn(config.publicDir)) site.warnOfUnbuilt(file, why);
}

/**
 * @param {Project} project
 * @returns {Plugin}
 */
export function publicFiles(project) {
  let isBaked = false;
  const warnAtExit = () => isBaked || warnOfPublicFiles(project);
  return {
    name: 'celltex:public',
    configureServer(server) {
      server.middlewares.use(async (request, response, next) => {
        const found = await localPublicFile(project, request.url ?? '').catch(() => undefined);
        return found ? response.writeHead(200, found.headers).end(found.body) : next();
      });
    },
    async writeBundle({ dir }) {
      const { site, config } = project;
      if (!dir || !config.publicDir || !existsSync(config.publicDir)) return;
      if (!this.environment.config.build.copyPublicDir) {
        const isAstro = config.plugins.some(({ name }) => name === 'astro:build');
        if (isAstro) process.off('exit', warnAtExit).once('exit', warnAtExit);
        return;
      }
      isBaked = true;
      const outDir = resolve(config.root, this.environment.config.build.outDir);
      const links = /** @type {string[]} */ ([]);
      const files = [...filesIn(config.publicDir, (link) => links.push(link)), ...links]
        .map((file) => join(outDir, relative(config.publicDir, file)))
        .flatMap((copy) => (isFile(copy) ? [copy] : existsSync(copy) ? filesIn(copy) : []));
      const folder = join(outDir, FOLDER);
      // A script's URLs count from the page that runs it, so they cannot be relative to the script.
      const folderUrl = (/** @type {string} */ file) =>
        config.base.startsWith('.') && kindOfFile(file) !== 'script'
          ? `./${relative(dirname(file), folder).replaceAll('\\', '/')}/`
          : `${config.base.replace(/^\./, '')}${FOLDER}/`;
      await bakeFiles({ site, files, folder, folderUrl });
    },
  };
}

/**
 * A server's pages point to the assets of the browser's build, which may run in another process.
 * That build leaves a list of its textures, and the server's warns of any that it lacks.
 * @param {Project} project
 * @returns {Plugin}
 */
export function serverAssets(project) {
  return {
    name: 'celltex:server',
    writeBundle() {
      const { site, config, sources } = project;
      const list = join(config.cacheDir, 'celltex.txt');
      const { consumer, build } = this.environment.config;
      if (sources.size === 0 || config.build.lib) return;
      if (consumer === 'client') {
        mkdirSync(dirname(list), { recursive: true });
        writeFileSync(list, [...sources.keys()].map(({ hash }) => hash).join('\n'));
      } else if (!build.emitAssets) {
        const shipped = isFile(list) ? readFileSync(list, 'utf8') : '';
        const fault = "The browser's build does not have this texture, and the server's drops it.";
        for (const [{ hash, target }, id] of sources) {
          if (shipped.includes(hash)) continue;
          site.warn(id, target, `${fault} Set build.ssrEmitAssets, and serve those assets too.`);
        }
      }
    },
  };
}
