// A part of a text with its escapes undone, which remembers where each character came from. So a
// URL found deep inside, say in CSS in a string in a script in a page, is replaced in place, and
// every byte around it stays.

/** @typedef {[start: number, end: number]} Span */

/** Stands for a value that is known only at run time. It is from Unicode's private use area. */
export const HOLE = '\ue000';

export class View {
  text = '';
  /** @type {{at: number, length: number, span: Span, isCopy: boolean}[]} */
  #runs = [];

  /**
   * @param {string} text
   * @param {Span} span
   * @param {boolean} isCopy
   */
  #add(text, span, isCopy) {
    if (text) this.#runs.push({ at: this.text.length, length: text.length, span, isCopy });
    this.text += text;
  }

  addHole() {
    this.text += HOLE;
    return this;
  }

  /**
   * @param {string} source
   * @param {Span} span
   * @param {{pattern: RegExp, undo: (escape: string) => string}} [escapes]
   */
  add(source, [start, end], escapes) {
    let done = start;
    const found = escapes ? source.slice(start, end).matchAll(escapes.pattern) : [];
    for (const { 0: escape, index } of found) {
      this.#add(source.slice(done, start + index), [done, start + index], true);
      done = start + index + escape.length;
      this.#add(escapes?.undo(escape) ?? '', [start + index, done], false);
    }
    this.#add(source.slice(done, end), [done, end], true);
    return this;
  }

  /**
   * Where a span of `text` stands in the source. It may have been joined from several parts.
   * @param {Span} span
   */
  spansOf([start, end]) {
    /** @type {Span[]} */
    const spans = [];
    for (const { at, length, span, isCopy } of this.#runs) {
      if (at >= end) break;
      if (at + length <= start) continue;
      const from = span[0] + (isCopy ? Math.max(start - at, 0) : 0);
      const to = span[1] - (isCopy ? Math.max(at + length - end, 0) : 0);
      const last = spans.at(-1);
      if (last?.[1] === from) last[1] = to;
      else spans.push([from, to]);
    }
    return spans;
  }
}
