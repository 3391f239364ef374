// A texture as the user has set it up. What the values mean together is the server's to say: a
// design holds its latest answer, which after a change is that for the design before.

import { printQuery, tidy } from './spelling.js';

/** @import { Catalog, Explanation, Parameter } from './api.js' */

const SIDES = ['width', 'height'];
/** These and the File group are the user's own, so they outlast a change of preset. */
const KEPT_ACROSS_PRESETS = ['contrast', 'seed', 'size', ...SIDES, 'dpr'];

/**
 * Unknown names, such as trackers on a shared link, are left out.
 * @param {Parameter[]} parameters
 * @param {string} query
 */
function readQuery(parameters, query) {
  const letters = (name = '') => name.toLowerCase().replace(/^(amp;)+|[ _-]/g, '');
  /** @type {Map<string, string>} */
  const values = new Map();
  for (const field of query.split('&').filter(Boolean)) {
    const [written = '', text = ''] = [...new URLSearchParams(field)].flat();
    const parameter = parameters.find(({ name, alias = name }) =>
      [name, alias].map(letters).includes(letters(written)),
    );
    if (!parameter) continue;
    const bare = parameter.kind === 'boolean' && !field.includes('=');
    const value = bare ? '1' : tidy(parameter, text);
    if (value) values.set(parameter.name, value);
  }
  return values;
}

/** Immutable: every change makes a new one. */
export class Design {
  /**
   * @param {Catalog} catalog
   * @param {Map<string, string>} given the latest change comes last
   * @param {Explanation} [answer]
   */
  constructor(catalog, given, answer) {
    this.catalog = catalog;
    this.given = given;
    this.answer = answer;
    this.preset = catalog.presets.find(({ name }) => name === given.get('preset'));
  }

  /**
   * @param {Catalog} catalog
   * @param {string} query
   * @param {Explanation} [answer]
   */
  static parse(catalog, query, answer) {
    return new Design(catalog, readQuery(catalog.parameters, query), answer);
  }

  /** @param {string} name */
  parameter(name) {
    const found = this.catalog.parameters.find((parameter) => parameter.name === name);
    if (!found) throw new Error(`The server has no parameter "${name}".`);
    return found;
  }

  /** As the server spells it. @param {string} name */
  resolved(name) {
    const parameter = this.catalog.parameters.find((known) => known.name === name);
    return parameter ? tidy(parameter, this.answer?.values[name] ?? parameter.initial) : '';
  }

  /** As the preset spells it; empty if it has none. @param {string} name */
  ofPreset(name) {
    return new URLSearchParams(this.preset?.query).get(name) ?? '';
  }

  /** As the user spelt it. @param {string} name */
  value(name) {
    return this.given.get(name) ?? this.resolved(name);
  }

  /** @param {...string} names */
  without(...names) {
    const given = [...this.given].filter(([name]) => !names.includes(name));
    return new Design(this.catalog, new Map(given), this.answer);
  }

  /**
   * @param {string} name
   * @param {string} text empty for the preset's value or the default
   */
  with(name, text) {
    // Size, width and height are three views of one pair of numbers.
    const views = name === 'size' ? SIDES : SIDES.includes(name) ? ['size'] : [];
    const { given } = this.without(name, ...views);
    const other = SIDES.includes(name) && SIDES.find((side) => side !== name);
    if (other) given.set(other, this.value(other));
    const value = tidy(this.parameter(name), text);
    if (value) given.set(name, value);
    return new Design(this.catalog, given, this.answer);
  }

  /**
   * With some values as an earlier design had them.
   * @param {Design | undefined} earlier
   * @param {string[]} names
   */
  withThoseOf(earlier, names) {
    const those = [...(earlier?.given ?? [])].filter(([name]) => names.includes(name));
    return new Design(
      this.catalog,
      new Map([...those, ...this.without(...names).given]),
      this.answer,
    );
  }

  /** @param {string} preset empty for none, which still tiles as the presets do */
  startingFrom(preset) {
    const look = this.catalog.parameters
      .filter(({ name, group }) => group !== 'File' && !KEPT_ACROSS_PRESETS.includes(name))
      .map(({ name }) => name);
    const bare = this.without(...look);
    return preset ? bare.with('preset', preset) : bare.with('tile', '1');
  }

  /** With the values that gave way to the latest one. @param {Explanation} answer */
  explained(answer) {
    const given = new Map(this.given);
    for (const name of answer.changed) {
      if (name === 'format') given.delete(name);
      else given.set(name, answer.values[name]);
    }
    return new Design(this.catalog, given, answer);
  }

  /** What /explain is asked. */
  question() {
    return printQuery(this.given);
  }

  /** The given values in the order of the parameter table, with two sound sides as one size. */
  pairs(names = [...this.given.keys()]) {
    const sides = SIDES.filter((side) => names.includes(side));
    const asSize =
      sides.length > 0 && SIDES.every((side) => this.value(side) === this.resolved(side));
    const kept = asSize ? [...names.filter((name) => !SIDES.includes(name)), 'size'] : names;
    return this.catalog.parameters
      .filter(({ name }) => kept.includes(name))
      .map(({ name }) => /** @type {[string, string]} */ ([name, this.value(name)]));
  }

  /** The fewest values that give the same file, but for its format. */
  needed() {
    return this.pairs(this.answer?.needed).filter(([name]) => name !== 'format');
  }

  /** Whether its preset is made for a page, not for a surface. */
  standsBehindText() {
    return ['Heroes', 'Backgrounds'].includes(this.preset?.group ?? '');
  }

  /** Of its file's name. */
  ending() {
    return this.value('format').replace('jpeg', 'jpg');
  }

  /**
   * The texture's shortest address, relative to the server's root.
   * @param {Record<string, string | number>} [changes] an empty value leaves a parameter out
   */
  path(changes = {}) {
    const pairs = new Map(this.needed());
    for (const [name, value] of Object.entries(changes)) {
      if (value === '') pairs.delete(name);
      else pairs.set(name, String(value));
    }
    const query = printQuery(pairs);
    return `texture.${encodeURIComponent(this.ending())}${query && `?${query}`}`;
  }
}
