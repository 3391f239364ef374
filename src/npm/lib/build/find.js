// The one finder of URLs. A text is read by the reader of its kind, which yields the parts that
// are of another kind: a page has attributes, styles and scripts, a script has strings, and a
// string may hold any of these again. This goes on until a part is a URL, whose place is then
// traced back through each View to the file's own text.
//
// Each part has a role, from the attribute or the key that holds it. That keeps class names and a
// page's visible text as they are, though they may spell a URL.

import { partsOfCss, partsOfSrcset } from './css.js';
import { partsOfFlight, STARTS_FLIGHT } from './flight.js';
import { partsOfMarkup } from './html.js';
import { partsOfScript } from './script.js';
import { View } from './view.js';

/**
 * @import { Span } from './view.js'
 * @typedef {'css' | 'markup' | 'xml' | 'script' | 'flight' | 'srcset' | 'url' | 'unknown'} Kind
 * @typedef {'image' | 'link' | 'absolute' | 'unknown'} Role With 'absolute', as in og:image, the
 *   URL is read away from its page.
 * @typedef {object} Traits What a part hands down to the parts inside it.
 * @property {Role} [role]
 * @property {boolean} [inCss]
 * @property {boolean} [inScript]
 * @property {boolean} [inModule] in a page's <script type="module">
 * @property {boolean} [isComputed] the script adds to it, or needs a server to answer it
 * @typedef {object} Part
 * @property {View} view
 * @property {Kind} kind
 * @property {Traits} [traits]
 * @property {Span} [literal] the string or template that it is, with its quotes
 * @property {Span} [length] the hex digits that give its length in bytes
 * @typedef {object} Found
 * @property {string} url with its escapes undone
 * @property {Span[]} spans
 * @property {Span} [literal] if the file is a script
 * @property {{spans: Span[], bytes: number}} [length] digits that count `bytes` for this URL
 * @typedef {Traits & Found} Place
 */

/** @type {Record<string, Kind | undefined>} */
const KINDS = {
  ...Object.fromEntries(['html', 'htm', 'xhtml', 'svg'].map((ending) => [ending, 'markup'])),
  ...Object.fromEntries(['js', 'mjs', 'cjs', 'json', 'webmanifest'].map((e) => [e, 'script'])),
  ...Object.fromEntries(['xml', 'rss', 'atom'].map((ending) => [ending, 'xml'])),
  css: 'css',
  txt: 'flight',
  rsc: 'flight',
};

/** @param {string} file */
export const kindOfFile = (file) => KINDS[/\.(\w+)$/.exec(file)?.[1].toLowerCase() ?? ''];

/** @param {string} text */
export const mayHoldTextures = (text) => /texture/i.test(text);

/**
 * @param {string} text a string of a script, or the like
 * @returns {Kind | undefined}
 */
function guessKind(text) {
  if (STARTS_FLIGHT.test(text)) return 'flight';
  if (/^\s*(?:\{\s*"|\[\s*["[{\d])/.test(text)) return 'script';
  const hasTag = /<\/?[a-z][\w:-]*[\s>\ue000]|\s[\w-]+=["']/i.test(text);
  if (hasTag && !/^[^<]*\{[^<]*url\(/.test(text)) return 'markup';
  if (/(?:url|image-set)\(/i.test(text)) return 'css';
  if (/\s[\d.]+[wx]\s*(?:,|$)/.test(text)) return 'srcset';
  return /^\s*\S*texture/i.test(text) ? 'url' : undefined;
}

/** @type {Record<Exclude<Kind, 'url'>, (text: string) => Iterable<Part>>} */
const READERS = {
  css: partsOfCss,
  markup: (text) => partsOfMarkup(text, false),
  xml: (text) => partsOfMarkup(text, true),
  script: partsOfScript,
  flight: partsOfFlight,
  srcset: partsOfSrcset,
  unknown(text) {
    const kind = guessKind(text);
    return kind ? [{ view: new View().add(text, [0, text.length]), kind }] : [];
  },
};

/**
 * Gives a place within `part` as a place in the text that holds the part.
 * @param {Place} place
 * @param {Part} part
 * @returns {Place}
 */
function traceBack(place, { view, traits, literal, length }) {
  const back = (/** @type {Span[]} */ spans) => spans.flatMap((span) => view.spansOf(span));
  const spelt = () => place.spans.map((span) => view.text.slice(...span)).join('');
  return {
    ...traits,
    ...place,
    ...(traits?.role === 'absolute' && { role: 'absolute' }),
    spans: back(place.spans),
    literal,
    length: length
      ? { spans: [length], bytes: Buffer.byteLength(spelt()) }
      : place.length && { ...place.length, spans: back(place.length.spans) },
  };
}

/**
 * Every URL that might be a texture's. Site decides which are.
 * @param {string} text
 * @param {Kind} kind
 * @returns {Place[]}
 */
export function findUrls(text, kind) {
  if (!mayHoldTextures(text)) return [];
  if (kind === 'url') {
    const [url, start] = [text.trim(), text.length - text.trimStart().length];
    return [{ url, spans: [[start, start + url.length]] }];
  }
  return [...READERS[kind](text)].flatMap((part) =>
    findUrls(part.view.text, part.kind).map((place) => traceBack(place, part)),
  );
}

/**
 * @typedef {{span: Span, text: string}} Edit
 * @param {Span[]} spans
 * @param {string} text
 * @returns {Edit[]}
 */
const editsOf = (spans, text) => spans.map((span, i) => ({ span, text: i === 0 ? text : '' }));

/**
 * Puts new URLs in their places. They must need no escaping in any of the kinds.
 * @param {string} text
 * @param {Map<Place, string>} urls
 * @param {Edit[]} [more] other edits, which do not overlap those
 */
export function replaceUrls(text, urls, more = []) {
  const edits = [...more];
  /** @type {Map<number, {spans: Span[], bytes: number}>} by offset */
  const lengths = new Map();
  for (const [{ spans, length }, url] of urls) {
    edits.push(...editsOf(spans, url));
    if (!length) continue;
    const digits = length.spans.map((span) => text.slice(...span)).join('');
    const bytes = lengths.get(length.spans[0][0])?.bytes ?? parseInt(digits, 16);
    lengths.set(length.spans[0][0], { ...length, bytes: bytes + url.length - length.bytes });
  }
  lengths.forEach(({ spans, bytes }) => edits.push(...editsOf(spans, bytes.toString(16))));
  let result = '';
  let done = 0;
  for (const edit of edits.sort((a, b) => a.span[0] - b.span[0])) {
    result += text.slice(done, edit.span[0]) + edit.text;
    done = edit.span[1];
  }
  return result + text.slice(done);
}
