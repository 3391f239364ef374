// The URLs of images in CSS and in `srcset`, for find.js.

import { tokenizer, TokenType } from '@csstools/css-tokenizer';

import { View } from './view.js';

/** @import { Part } from './find.js' */
/** @import { Span } from './view.js' */

const TAKES_URLS = /^(?:url|src|(?:-webkit-)?image-set)$/i;
/** Without quotes, CSS allows no brackets in a URL. People write `color=rgb(…)` there anyway. */
const BARE_URL = /url\(((?:[^()\\\n]|\\.|\((?:[^()\n]|\([^()\n]*\))*\))*)/iy;
/** A candidate's URL runs to white space, less any commas at its end; then comes its size. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:,|\s[^,]*|$)/g;

const ESCAPES = {
  pattern: /\\(?:[\da-f]{1,6}\s?|\r\n|[^])/gi,
  undo(/** @type {string} */ escape) {
    const code = parseInt(escape.slice(1), 16);
    if (!/^\\[\da-f]/i.test(escape)) return escape.slice(1).replace(/[\r\n]/g, '');
    return String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  },
};

/**
 * Whether this stands within the brackets of a class name, as in Tailwind's `bg-[url(…)]`.
 * @param {string} css
 * @param {number} at
 */
const isInClassName = (css, at) => /\[[^\s\]{;]*$/.test(css.slice(Math.max(at - 400, 0), at));

/**
 * @param {string} css
 * @returns {Generator<Span>}
 */
function* urlsOf(css) {
  const functions = [''];
  for (let from = 0, tokens = tokenizer({ css }); !tokens.endOfFile(); ) {
    const token = tokens.nextToken();
    const [start, end] = [from + token[2], from + token[3] + 1];
    if (token[0] === TokenType.Function) functions.push(token[4].value);
    else if (token[0] === TokenType.OpenParen) functions.push('');
    else if (token[0] === TokenType.CloseParen) functions.pop();
    else if (token[0] === TokenType.URL) {
      yield [css.indexOf('(', start) + 1, token[1].endsWith(')') ? end - 1 : end];
    } else if (token[0] === TokenType.String && TAKES_URLS.test(functions.at(-1) ?? '')) {
      yield [start + 1, token[1].endsWith(css[start]) ? end - 1 : end];
    } else if (token[0] === TokenType.BadURL) {
      BARE_URL.lastIndex = start;
      if (!BARE_URL.test(css)) continue;
      from = BARE_URL.lastIndex + 1;
      tokens = tokenizer({ css: css.slice(from) });
      yield [start + 'url('.length, from - 1];
    }
  }
}

/**
 * @param {string} css
 * @returns {Generator<Part>}
 */
export function* partsOfCss(css) {
  for (const span of urlsOf(css)) {
    if (isInClassName(css, span[0])) continue;
    const view = new View().add(css, span, ESCAPES);
    yield { view, kind: 'url', traits: { role: 'image', inCss: true } };
  }
}

/**
 * @param {string} srcset
 * @returns {Generator<Part>}
 */
export function* partsOfSrcset(srcset) {
  for (const { 1: url, index } of srcset.matchAll(CANDIDATE)) {
    const view = new View().add(srcset, [index, index + url.length]);
    yield { view, kind: 'url', traits: { role: 'image' } };
  }
}
