// Finds and replaces the URLs of images in CSS.

import { tokenize, TokenType } from '@csstools/css-tokenizer';

/**
 * A URL, unescaped, and the span of text that `write` makes anew for another URL.
 * @typedef {{url: string, start: number, end: number, write: (url: string) => string}} Place
 * @typedef {(url: string) => Promise<string | undefined>} Change Gives undefined to keep the URL.
 */

const TAKES_URLS = /^(?:url|src|(?:-webkit-)?image-set)$/i;
/** Without quotes, CSS allows no brackets in a URL. People write `color=rgb(…)` there anyway. */
const URL_WITH_BRACKETS = /url\(((?:[^()\n]|\((?:[^()\n]|\([^()\n]*\))*\))*)\)/iy;

// The new URLs need no escaping. Single quotes also suit an HTML attribute.
const asFunction = (/** @type {string} */ url) => `url('${url}')`;
const asString = (/** @type {string} */ url) => `'${url}'`;

/**
 * @param {string} css
 * @returns {Place[]}
 */
function findInCss(css) {
  const places = [];
  const functions = [''];
  let done = 0;
  for (const token of tokenize({ css })) {
    const start = token[2];
    const end = token[3] + 1;
    if (start < done) continue;
    if (token[0] === TokenType.Function) functions.push(token[4].value);
    else if (token[0] === TokenType.OpenParen) functions.push('');
    else if (token[0] === TokenType.CloseParen) functions.pop();
    else if (token[0] === TokenType.URL) {
      places.push({ url: token[4].value, start, end, write: asFunction });
    } else if (token[0] === TokenType.String && TAKES_URLS.test(functions.at(-1) ?? '')) {
      places.push({ url: token[4].value, start, end, write: asString });
    } else if (token[0] === TokenType.BadURL) {
      URL_WITH_BRACKETS.lastIndex = start;
      const [whole, url] = URL_WITH_BRACKETS.exec(css) ?? [token[1], ''];
      done = start + whole.length;
      places.push({ url, start, end: done, write: asFunction });
    }
  }
  return places;
}

/**
 * @param {string} text
 * @param {Place[]} places in order, and not overlapping
 * @param {Change} change
 */
export async function replacePlaces(text, places, change) {
  let result = '';
  let done = 0;
  for (const { url, start, end, write } of places) {
    const other = await change(url);
    if (other === undefined) continue;
    result += text.slice(done, start) + write(other);
    done = end;
  }
  return result + text.slice(done);
}

/**
 * @param {string} css
 * @param {Change} change
 */
export const replaceInCss = (css, change) => replacePlaces(css, findInCss(css), change);
