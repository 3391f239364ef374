// The Vite plugin's part in scripts: `celltex:` imports, and URLs in strings.

import { relative } from 'node:path';

import { mayBePage, namesParameter } from '../core/route.js';
import { findUrls, replaceUrls } from './find.js';

/** @import { Plugin } from 'vite' */
/** @import { Edit, Place } from './find.js' */
/** @import { Project } from './vite-project.js' */

const PREFIX = 'celltex:';
/** Chunks are named after ids, so an id must be short, whatever the length of its query. */
const RESOLVED = '\0celltex/texture-';
const OWN_CODE = /node_modules\/celltex\/lib\//;
const IMPORTS_URL =
  /import\s*\{[^}]*?(?<![\w$])url(?:\s+as\s+([\w$]+))?\s*[,}][^;'"]*['"]celltex['"]/;
const ADDS_TO_NAME = /(?<![\w$])([\w$]+)(?:\}|\s*\+\s*["'`])([&?][\w-]+=)/g;
/** How Astro and Svelte compile <meta property="og:image" content={value}> for the server. */
const SHARE_IMAGE = /(<meta \w+="(?:og|twitter):image[\w:]*"\$\{)([\w$.]+)(?=\()/g;
const BUILT_TEXTURE = /^\/(?!\/).*\btexture[.-][\w-]+\.\w+$/;
/** How SvelteKit compiles %sveltekit.assets% in app.html. */
const KIT_ASSETS = /" \+ assets \+ "(\/texture[^\s"\\]*)/gi;

/**
 * @param {Project} project
 * @returns {Plugin}
 */
export function imports(project) {
  return {
    name: 'celltex:imports',
    enforce: 'pre',
    async resolveId(source, importer = '') {
      const { site } = project;
      if (source.startsWith(RESOLVED)) return source;
      // The compilers of Vue and others turn the `src` of a template into an import.
      const input = source.startsWith(PREFIX)
        ? source.slice(PREFIX.length)
        : source.startsWith('/') && site.targetOf(source);
      if (typeof input !== 'string') return undefined;
      // In development, Vite also tries a page's address as a module of index.html.
      const isRequest = source.startsWith('/') && /^$|\.html$/.test(importer);
      if (isRequest && mayBePage(input)) return undefined;
      const texture = await site.accept(input, importer);
      project.sources.set(texture, importer);
      return RESOLVED + texture.hash;
    },
    async load(id) {
      const hash = id.startsWith(RESOLVED) && id.slice(RESOLVED.length);
      const texture = hash && project.site.writer.textures.get(hash);
      if (!texture) return undefined;
      const url = await project.urlOf(texture, project.sources.get(texture) ?? id, this);
      return `export default ${JSON.stringify(url)};`;
    },
  };
}

/**
 * Whether the code calls the package's `url` with no server's address as its second argument.
 * @param {string} code
 */
function callsUrl(code) {
  const [found, name = 'url'] = IMPORTS_URL.exec(code) ?? [];
  const calls = new RegExp(`(?<![\\w$.'"\`])${name.replaceAll('$', '\\$')}\\(`, 'g');
  return [...(found ? code.matchAll(calls) : [])].some(({ 0: call, index }) => {
    let depth = 1;
    for (const [mark] of code.slice(index + call.length).matchAll(/[()[\]{},]/g)) {
      depth += Number('([{'.includes(mark)) - Number(')]}'.includes(mark));
      if (depth === 0 || (depth === 1 && mark === ',')) break;
    }
    return depth === 0;
  });
}

/**
 * Vite can turn its mark into an expression only within double quotes, so each mark becomes a
 * string of its own, which the literal around it takes in.
 * @param {string} code
 * @param {Map<Place, string>} urls
 */
function replaceByExpressions(code, urls) {
  /** @type {Map<number, Edit>} */
  const brackets = new Map();
  for (const [place, url] of urls) {
    const [start, end] = place.literal ?? [0, 0];
    const [, origin, mark] = /^(.*)(__VITE_ASSET__.*)$/.exec(url) ?? [];
    // In an array, the string is safe from being folded back into the literal.
    const value = origin ? `new URL("${mark}", "${origin}").href` : `["${mark}"].join()`;
    const quote = code[start];
    urls.set(place, quote === '`' ? `\${${value}}` : `${quote} + ${value} + ${quote}`);
    if (quote === '`') continue;
    brackets.set(start, { span: [start, start], text: '(' });
    brackets.set(end, { span: [end, end], text: ')' });
  }
  return replaceUrls(code, urls, [...brackets.values()]);
}

/**
 * A layout gets its share image from any page, so only at run time can it be told to be a texture.
 * This wraps the function that writes the attribute.
 * @param {string} code
 * @param {string} origin
 */
function withAbsoluteShareImages(code, origin) {
  const absolute = `(v) => ${BUILT_TEXTURE}.test(v) ? ${JSON.stringify(origin)} + v : v`;
  const wrap = (/** @type {string} */ write) => `((...all) => ${write}(...all.map(${absolute})))`;
  return code.replace(SHARE_IMAGE, (_, start, write) => start + wrap(write));
}

/**
 * One module may name a whole URL and another add to it, as in `${START}&seed=${id}`. Neither looks
 * computed by itself, so they are matched by name once all have been read.
 */
class Additions {
  /** @type {Map<string, string>} the module that gives each name a texture */
  #named = new Map();
  /** @type {{id: string, name: string, added: string}[]} */
  #uses = [];

  /**
   * @param {string} code
   * @param {string} id
   */
  noteUses(code, id) {
    if (id.includes('node_modules') || !/[&?][\w-]+=/.test(code)) return;
    for (const [, name, added] of code.matchAll(ADDS_TO_NAME)) {
      if (namesParameter(added)) this.#uses.push({ id, name, added });
    }
  }

  /**
   * @param {string} code
   * @param {Place} place
   * @param {string} id
   */
  noteTexture(code, { literal: [start] = [0, 0] }, id) {
    const before = code.slice(Math.max(start - 80, 0), start);
    const [, name] = /([\w$]+)["']?\s*[=:]\s*$/.exec(before) ?? [];
    if (name) this.#named.set(name, id);
  }

  /** @param {Project} project */
  warn({ site, config }) {
    for (const { id, name, added } of this.#uses.splice(0)) {
      const source = this.#named.get(name);
      if (!source) continue;
      const fault = `${name} of ${relative(config.root, source)} becomes a file's URL`;
      site.warn(id, name + added, `${fault}, which takes no parameters. Write the URL out here.`);
    }
  }
}

/**
 * @param {Project} project
 * @param {(id: string) => boolean} isStyleSheet
 * @returns {Plugin}
 */
export function scripts(project, isStyleSheet) {
  const additions = new Additions();
  return {
    name: 'celltex:scripts',
    enforce: 'post',
    buildEnd: () => additions.warn(project),
    async transform(source, id) {
      const { site } = project;
      if (isStyleSheet(id) || id.startsWith(RESOLVED) || OWN_CODE.test(id)) return undefined;
      if (project.isBuild && callsUrl(source)) site.warnComputed(id, 'url(…)');
      if (project.isBuild) additions.noteUses(source, id);
      const origin = project.isBuild && site.origin;
      const code = (origin ? withAbsoluteShareImages(source, origin) : source).replace(
        KIT_ASSETS,
        (whole, url) => (site.targetOf(url) ? url : whole),
      );
      const urlOf = async (/** @type {any} */ texture, /** @type {Place} */ place) =>
        project.originAt(place, id) + (await project.urlOf(texture, id, this));
      const urls = await site.urlsFor(findUrls(code, 'script'), id, urlOf);
      if (urls.size === 0 && code === source) return undefined;
      for (const place of urls.keys()) additions.noteTexture(code, place, id);
      const replace = project.hasRuntimeUrls ? replaceByExpressions : replaceUrls;
      // No line moves, so the source map that came with the code still serves.
      return { code: replace(code, urls), map: null };
    },
  };
}
