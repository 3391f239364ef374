// The attributes, styles and scripts of HTML and XML, for find.js. It reads tags one by one and
// builds no tree, since compiled components hold their markup in fragments.

import { decodeHTMLStrict } from 'entities';
import { Tokenizer } from 'htmlparser2';

import { STRING_ESCAPES } from './script.js';
import { HOLE, View } from './view.js';

/** @import { Kind, Part, Role } from './find.js' */
/** @import { Span } from './view.js' */
/** @typedef {{name: string, attributes: Map<string, Span>, texts: Span[], data: Span[]}} Tag */

const ENTITIES = { pattern: /&(?:#\d+|#x[\da-f]+|\w+);/gi, undo: decodeHTMLStrict };
const IS_TEXT = /^(?:class|id|alt|title|label|placeholder|download|aria-.*)$/;
const IS_IMAGE = /^(?:src|href|xlink:href|poster|data|background)$/;
const IS_CODE = /^(?:on|[:@]|v-|x-)/;
/** Next.js cuts its payload at any byte, and sends each piece in a script like this. */
const FLIGHT_PIECE = /^(self\.__next_f\.push\(\[1,")[^]*"\]\);?$/;

/**
 * Each opening tag, with the text that follows it at once.
 * @param {string} markup
 * @param {boolean} xmlMode
 */
function tagsOf(markup, xmlMode) {
  // A fragment may start or end within a tag.
  const before = /^[^<>]*\s[\w-]+=["']/.test(markup) ? '<x ' : '';
  const text = before + markup + (markup.endsWith(HOLE) ? `"'>` : '');
  /** @type {(start: number, end: number) => Span} */
  const span = (from, to) => [from - before.length, Math.min(to - before.length, markup.length)];
  /** @type {Tag[]} */
  const tags = [];
  /** @type {Tag | undefined} */
  let tag;
  let name = '';
  /** @type {Partial<import('htmlparser2').TokenizerCallbacks>} */
  const callbacks = {
    onopentagname(start, end) {
      name = text.slice(start, end).toLowerCase();
      tags.push((tag = { name, attributes: new Map(), texts: [], data: [] }));
    },
    onattribname: (start, end) => void (name = text.slice(start, end).toLowerCase()),
    onattribdata: (start, end) => void tag?.attributes.set(name, span(start, end)),
    ontext: (start, end) => void tag?.texts.push(span(start, end)),
    oncdata: (start, end, tail) => void tag?.data.push(span(start, end - tail)),
    onclosetag: () => void (tag = undefined),
  };
  const all = new Proxy(callbacks, { get: (given, key) => Reflect.get(given, key) ?? (() => {}) });
  const tokenizer = new Tokenizer({ xmlMode, decodeEntities: false }, /** @type {any} */ (all));
  tokenizer.write(text);
  tokenizer.end();
  return tags;
}

/**
 * @param {string} tag
 * @param {string} name
 * @param {string} property what a <meta> is about
 * @returns {[Kind, Role?] | undefined}
 */
function useOfAttribute(tag, name, property) {
  if (IS_TEXT.test(name) || (tag === 'input' && name === 'value')) return undefined;
  if (name === 'style') return ['css'];
  if (name.endsWith('srcset')) return ['srcset'];
  if (IS_CODE.test(name)) return ['script'];
  if (tag === 'meta') return /title|description/i.test(property) ? undefined : ['url', 'absolute'];
  if (tag === 'form' || (name === 'href' && /^(?:a|area|link)$/.test(tag))) return ['url', 'link'];
  return IS_IMAGE.test(name) ? ['url', 'image'] : ['unknown'];
}

/**
 * @param {string} markup
 * @param {Tag} tag
 * @param {View} flight takes the pieces of Next.js's payload
 * @returns {Generator<Part>}
 */
function* partsOfTag(markup, { name: tag, attributes, texts }, flight) {
  const valueOf = (/** @type {string} */ name) => markup.slice(...(attributes.get(name) ?? [0, 0]));
  const isImageLink = tag === 'link' && /icon|preload|image/i.test(valueOf('rel'));
  for (const [name, span] of attributes) {
    const about = valueOf('property') + valueOf('name');
    const [kind, role] = useOfAttribute(isImageLink ? 'img' : tag, name, about) ?? [];
    const view = new View().add(markup, span, ENTITIES);
    if (kind) yield { view, kind, traits: { role } };
  }
  if (texts.length === 0 || (tag !== 'style' && tag !== 'script')) return;
  const [start, end] = [texts[0][0], texts[texts.length - 1][1]];
  const view = new View().add(markup, [start, end]);
  const type = valueOf('type').toLowerCase();
  const [, opening] = FLIGHT_PIECE.exec(view.text) ?? [];
  if (tag === 'style') yield { view, kind: 'css' };
  else if (opening) {
    const piece = [start + opening.length, start + view.text.lastIndexOf('"')];
    flight.add(markup, /** @type {Span} */ (piece), STRING_ESCAPES);
  } else if (/html|template/.test(type)) yield { view, kind: 'markup' };
  else {
    const role = type.includes('ld+json') ? 'absolute' : undefined;
    yield { view, kind: 'script', traits: { role, inModule: type === 'module' } };
  }
}

/**
 * @param {string} markup
 * @param {boolean} isXml as in feeds and site maps, whose text holds URLs and HTML too
 * @returns {Generator<Part>}
 */
export function* partsOfMarkup(markup, isXml) {
  const flight = new View();
  for (const tag of tagsOf(markup, isXml)) {
    const parts = [...partsOfTag(markup, tag, flight)];
    if (!isXml) {
      yield* parts;
      continue;
    }
    const views = [
      ...tag.texts.map((span) => new View().add(markup, span, ENTITIES)),
      ...tag.data.map((span) => new View().add(markup, span)),
    ].filter(({ text }) => text.includes('<') || /(?:loc|url|icon|logo|image)$/.test(tag.name));
    for (const { view, kind } of parts) yield { view, kind, traits: { role: 'absolute' } };
    for (const view of views) yield { view, kind: 'unknown', traits: { role: 'absolute' } };
  }
  yield { view: flight, kind: 'flight' };
}
