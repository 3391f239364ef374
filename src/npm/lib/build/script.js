// The strings of JavaScript and JSON, for find.js. It reads tokens, not syntax, so it takes any
// dialect and minified code. A stack of the open brackets tells each string's key and the call that
// it is in. `${…}`, and a "+" beside a string, become a HOLE in it.

import tokenize from 'js-tokens';

import { namesParameter } from '../core/route.js';
import { View } from './view.js';

/** @import { Part, Role } from './find.js' */
/** @import { Span } from './view.js' */
/**
 * @typedef {{type: string, value: string, start: number, end: number}} Token
 * @typedef {object} Frame An open bracket or template.
 * @property {string} bracket
 * @property {number} first the index of its token
 * @property {number} commas
 * @property {string} [key] of the property at hand; an array takes that of its parent
 * @property {string} [tag] the element that it makes, as in h("img", …)
 * @property {Span[]} [pieces] of a template
 */

const LETTERS = /** @type {Record<string, string>} */ ({ n: '\n', r: '\r', t: '\t', f: '\f' });
export const STRING_ESCAPES = {
  pattern: /\\(?:u\{[\da-fA-F]{1,5}\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|\r\n|[^])/g,
  undo(/** @type {string} */ escape) {
    const [, digits] = /^\\[ux]\{?(\w+)/.exec(escape) ?? [];
    if (digits) return String.fromCodePoint(parseInt(digits, 16));
    return LETTERS[escape[1]] ?? escape.slice(1).replace(/[\r\n]/g, '');
  },
};

const TEXT_KEY =
  /^(?:children|class|className|alt|title|label|placeholder|textContent|innerText|defaultValue)$/;
const TEXT_CALL = /^(?:text|_?createText(?:V?Node)?|_?toDisplayString|log|warn|\w*Error)$/;
const LINK_KEY = /^(?:href|to|action|path|pathname|route|id)$/;
const LINK_CALL = /^(?:push|replace|assign|goto|navigate|redirect|get|use|startsWith|includes)$/;
const IMPORTS = /^(?:from|import)$/;

/** @param {string} code */
function tokensOf(code) {
  /** @type {Token[]} */
  const tokens = [];
  let end = 0;
  for (const { type, value } of tokenize(code)) {
    end += value.length;
    if (/Space|Terminator|Comment/.test(type)) continue;
    tokens.push({ type, value, start: end - value.length, end });
  }
  return tokens;
}

const isString = (/** @type {Token | undefined} */ token) =>
  token?.type === 'StringLiteral' || token?.type === 'NoSubstitutionTemplate';
const nameOf = (/** @type {Token} */ token) =>
  isString(token) ? token.value.slice(1, -1) : token.value;

/**
 * @param {string} key
 * @param {string} callee
 * @returns {Role | undefined}
 */
function roleOf(key, callee) {
  if (key === 'content') return 'absolute';
  if (/^(?:src|poster)$/.test(key)) return 'image';
  return LINK_KEY.test(key) || LINK_CALL.test(callee) ? 'link' : 'unknown';
}

class Script {
  /** @type {Frame[]} */
  #frames = [{ bracket: '{', first: -1, commas: 0 }];

  /** @param {string} code */
  constructor(code) {
    this.code = code;
    this.tokens = tokensOf(code);
  }

  get #frame() {
    return this.#frames[this.#frames.length - 1];
  }

  /** @param {number} i */
  #at = (i) => this.tokens[i]?.value ?? '';

  /** @returns {Generator<Part>} */
  *parts() {
    for (const [i, token] of this.tokens.entries()) {
      const { type, value, start, end } = token;
      if (type === 'Punctuator') this.#punctuate(value, i);
      else if (isString(token)) {
        this.#noteTag(i);
        yield* this.#partOf([[start + 1, end - 1]], i, i);
      } else if (type === 'TemplateHead') {
        this.#frames.push({ bracket: '`', first: i, commas: 0, pieces: [[start + 1, end - 2]] });
      } else if (type === 'TemplateMiddle') this.#frame.pieces?.push([start + 1, end - 2]);
      else if (type === 'TemplateTail' && this.#frame.pieces) {
        const { pieces, first } = this.#frame;
        this.#frames.pop();
        yield* this.#partOf([...pieces, [start + 1, end - 1]], first, i);
      }
    }
  }

  /**
   * @param {string} mark
   * @param {number} i
   */
  #punctuate(mark, i) {
    const frame = this.#frame;
    if ('([{'.includes(mark)) {
      const key = mark === '[' ? frame.key : undefined;
      this.#frames.push({ bracket: mark, first: i, commas: 0, key, tag: frame.tag });
      if (mark === '(') this.#frame.tag = undefined;
    } else if (')]}'.includes(mark) && this.#frames.length > 1) this.#frames.pop();
    else if (mark === ':' && this.#isKey(i - 1)) frame.key = nameOf(this.tokens[i - 1]);
    else if (mark === ',' || mark === ';') {
      frame.commas++;
      if (frame.bracket === '{') frame.key = undefined;
    }
  }

  /** @param {number} i */
  #isKey = (i) => this.#at(i + 1) === ':' && /^[{,]$/.test(this.#at(i - 1));

  /**
   * An element's name comes first in a call, or after "$" in React's payload.
   * @param {number} i
   */
  #noteTag(i) {
    const isFirst = this.#at(i - 1) === '(' || this.#at(i - 2) === '"$"';
    const name = isFirst ? nameOf(this.tokens[i]) : '';
    if (/^[a-z][a-z\d]*$/.test(name)) this.#frame.tag = name;
  }

  /**
   * Whether the string is shown to people: a child in JSX, or the last argument of h("p", null, …).
   * @param {string} text
   * @param {string} key
   * @param {string} callee
   */
  #isText(text, key, callee) {
    const { bracket, tag, commas, first } = this.#frame;
    const hasProps = /^(?:null|\{|_hoisted)/.test(this.#at(first + 3));
    const isChild = key === 'children' || (bracket === '(' && tag && commas >= 2 && hasProps);
    if (isChild) return tag ? tag !== 'style' : !/\{[^}]*url\(/.test(text);
    return TEXT_KEY.test(key) || TEXT_CALL.test(callee);
  }

  /**
   * Whether the script goes on to change the URL, or posts to it.
   * @param {string} text
   * @param {number} first
   * @param {string} callee
   */
  #isComputed(text, first, callee) {
    if (/^\S*[?&=]$/.test(text)) return true;
    if (callee === 'URL') return /searchParams\.(?:set|append)\(|\.search\s*=[^=]/.test(this.code);
    if (callee === 'fetch') return /^[^)]*POST/i.test(this.code.substr(this.tokens[first].end, 99));
    const name = this.#at(first - 1) === '=' && this.#at(first - 2).replace(/\W/g, '\\$&');
    const added = `(?<![\\w$.])${name}(?:\\}|\\s*\\+=?\\s*["'\`]|,\\s*["'])([&?][\\w-]+=)`;
    const additions = name ? [...this.code.matchAll(new RegExp(added, 'g'))] : [];
    return additions.some(([, addition]) => namesParameter(addition));
  }

  /**
   * @param {Span[]} pieces with a hole between each two
   * @param {number} first the index of its first token
   * @param {number} last
   * @returns {Generator<Part>}
   */
  *#partOf(pieces, first, last) {
    if (!pieces.some((piece) => /texture/i.test(this.code.slice(...piece)))) return;
    const frame = this.#frame;
    const [before, after] = [this.#at(first - 1), this.#at(last + 1)];
    const callee = frame.bracket === '(' ? this.#at(frame.first - 1) : '';
    if (IMPORTS.test(before) || /^(?:import|require)$/.test(callee) || this.#isKey(first)) return;

    const view = new View();
    if (before === '+' || before === '+=' || callee === 'concat') view.addHole();
    pieces.forEach((piece, i) => (i ? view.addHole() : view).add(this.code, piece, STRING_ESCAPES));
    const goesOn = this.#at(last + 2) === 'concat' || (callee === 'concat' && after === ',');
    if (after === '+' || goesOn) view.addHole();

    const isAssigned = before === '=' && this.#at(first - 3) === '.';
    const key = isAssigned ? this.#at(first - 2) : (frame.key ?? '');
    if (this.#isText(view.text, key, callee)) return;
    const isComputed = this.#isComputed(view.text, first, callee);
    const traits = { role: roleOf(key, callee), inScript: true, isComputed };
    /** @type {Span} */
    const literal = [this.tokens[first].start, this.tokens[last].end];
    yield { view, kind: 'unknown', traits, literal };
  }
}

/** @param {string} code */
export const partsOfScript = (code) => new Script(code).parts();
