// Finds and replaces the URLs of images in HTML.

import { parse } from 'parse5';

import { replaceInCss, replacePlaces } from './css.js';

/** @import { DefaultTreeAdapterTypes as Tree } from 'parse5' */
/** @import { Change } from './css.js' */
/** @typedef {{inAttribute: Change, inStyle: Change}} Changes */

/** A candidate's URL runs to white space, less any commas at its end; then comes its size. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:,|\s[^,]*|$)/g;
const HOLDS_URL = /^(?:src|href|poster|data|content|background|data-.*)$/;

/**
 * @param {Tree.ParentNode} parent
 * @returns {Generator<Tree.Element>}
 */
function* elementsOf(parent) {
  for (const node of parent.childNodes) {
    if (!('tagName' in node)) continue;
    yield node;
    yield* elementsOf('content' in node ? node.content : node);
  }
}

/**
 * @param {string} srcset
 * @param {Change} change
 */
function replaceInSrcset(srcset, change) {
  const places = [...srcset.matchAll(CANDIDATE)].map(({ 1: url, index: start }) => {
    return { url, start, end: start + url.length, write: String };
  });
  return replacePlaces(srcset, places, change);
}

/**
 * @param {Tree.Element} element
 * @param {{name: string, value: string}} attribute
 * @param {Changes} changes
 */
async function newValue(element, { name, value }, { inAttribute, inStyle }) {
  if (name === 'style') return replaceInCss(value, inStyle);
  if (name.endsWith('srcset')) return replaceInSrcset(value, inAttribute);
  // A link without parameters is more likely to a page of the site's own.
  const isPage = ['a', 'area'].includes(element.tagName) && !value.includes('=');
  return (HOLDS_URL.test(name) && !isPage && (await inAttribute(value))) || value;
}

/**
 * The new text of the element's attributes and style sheet, each with the span that it replaces.
 * @param {string} html
 * @param {Tree.Element} element
 * @param {Changes} changes
 */
async function* editsOf(html, element, changes) {
  for (const attribute of element.attrs) {
    const name = attribute.prefix ? `${attribute.prefix}:${attribute.name}` : attribute.name;
    const span = element.sourceCodeLocation?.attrs?.[name];
    const value = await newValue(element, attribute, changes);
    if (!span || value === attribute.value) continue;
    yield { span, text: `${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"` };
  }
  const span = element.tagName === 'style' && element.childNodes[0]?.sourceCodeLocation;
  if (!span) return;
  const css = html.slice(span.startOffset, span.endOffset);
  yield { span, text: await replaceInCss(css, changes.inStyle) };
}

/**
 * @param {string} html
 * @param {Changes} changes
 */
export async function replaceInHtml(html, changes) {
  // By offset, since the parser moves misplaced elements and repeats unclosed ones.
  const edits = new Map();
  const document = parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false });
  for (const element of elementsOf(document)) {
    for await (const edit of editsOf(html, element, changes)) {
      edits.set(edit.span.startOffset, edit);
    }
  }
  for (const [start, { span, text }] of [...edits].sort(([a], [b]) => b - a)) {
    html = html.slice(0, start) + text + html.slice(span.endOffset);
  }
  return html;
}
