// `celltex/postcss`. types/postcss.d.ts describes it. By default a texture becomes a data: URL,
// because Turbopack does not see a file that appears during its build.

import { dirname, join, relative, resolve } from 'node:path';

import { CelltexError } from '../core/error.js';
import { commit } from './commit.js';
import { mayHoldTextures } from './find.js';
import { isFile, refuseOthers, Site } from './site.js';
import { escapeMarks, Writer } from './writer.js';

/** @import { Texture } from './writer.js' */

/** A style sheet blocks the page until it has loaded, so larger textures deserve a word. */
const LARGE_KB = 100;

/**
 * Writes the texture into `dir`, and gives a relative URL, which bundlers take for an asset.
 * @param {Texture} texture
 * @param {string} dir
 * @param {string} sheet
 */
async function fileUrl(texture, dir, sheet) {
  const path = join(resolve(dir), texture.name);
  if (!isFile(path)) commit([{ path, bytes: await texture.file() }]);
  return escapeMarks(`./${relative(dirname(sheet), path).replaceAll('\\', '/')}`);
}

/** @type {typeof import('../../types/postcss.js').default} */
const celltex = Object.assign(
  /** @param {import('../../types/postcss.js').PostcssOptions} options */
  ({ base, dir, publicDir = 'public', ...others } = {}) => {
    refuseOthers(others, 'base, dir and publicDir');
    const writer = new Writer();
    /**
     * @param {import('postcss').Root} root
     * @param {import('postcss').Helpers} helpers
     */
    async function replaceAll(root, { result }) {
      /** @type {import('postcss').Declaration[]} */
      const declarations = [];
      root.walkDecls((node) => void (mayHoldTextures(node.value) && declarations.push(node)));
      const sheet = result.opts.from ?? resolve('style.css');
      for (const node of declarations) {
        const file = node.source?.input.file ?? sheet;
        const warn = (/** @type {string} */ message) => {
          if (!result.warnings().some(({ text }) => text === message)) node.warn(result, message);
        };
        const settings = { root: '.', folders: [publicDir], base, renders: true, warn };
        const site = new Site(settings, writer);
        const rewritten = site.rewrite(node.value, 'css', file, async (texture, { url }) => {
          if (dir) return fileUrl(texture, dir, sheet);
          const kb = Math.round((await texture.file()).length / 1000);
          const wayOut = 'Use WebP, a smaller tile, or the dir option.';
          if (kb > LARGE_KB) site.warn(file, url, `${kb} kB go into the style sheet. ${wayOut}`);
          return texture.dataUrl();
        });
        node.value = await rewritten.catch((error) => {
          throw error instanceof CelltexError ? node.error(error.detail) : error;
        });
      }
    }
    // Once is early enough for plugins that resolve URLs, and OnceExit sees what others have added.
    return { postcssPlugin: 'celltex', Once: replaceAll, OnceExit: replaceAll };
  },
  { postcss: /** @type {const} */ (true) },
);

export default celltex;
