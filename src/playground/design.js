// A texture as the user has set it up: the values given, over a preset, over the defaults.

import { printQuery, tidy } from './spelling.js';

/** @import { Catalog, Parameter } from './api.js' */

const SIDES = ['width', 'height'];
/** Giving one of these makes the server drop a preset's sites. */
const REPLACE_SITES = ['points', 'layout'];
/** These and the File group say nothing of the look, so they outlast a change of preset. */
const KEPT_ACROSS_PRESETS = ['seed', 'size', ...SIDES, 'dpr'];

/**
 * Unknown names, such as trackers on a shared link, are left out.
 * @param {Parameter[]} parameters
 * @param {string} query
 */
function readQuery(parameters, query) {
  /** @type {Map<string, string>} */
  const values = new Map();
  for (const field of query.split('&').filter(Boolean)) {
    const [written = '', text = ''] = [...new URLSearchParams(field)].flat();
    const name = written.trim().toLowerCase().replace(/^(amp;)+/, '');
    const parameter = parameters.find((known) => known.name === name || known.alias === name);
    if (!parameter) continue;
    const bare = parameter.kind === 'boolean' && !field.includes('=');
    const value = bare ? '1' : tidy(parameter, text);
    if (value) values.set(parameter.name, value);
  }
  return values;
}

/**
 * @param {Parameter} parameter
 * @param {Map<string, string>} values
 */
function hasEffect({ applies }, values) {
  if (!applies) return true;
  const other = values.get(applies.parameter) ?? '';
  return applies.when ? applies.when.includes(other) : !applies.unless?.includes(other);
}

/** Immutable: every change makes a new one. */
export class Design {
  /**
   * @param {Catalog} catalog
   * @param {Map<string, string>} given
   */
  constructor(catalog, given) {
    this.catalog = catalog;
    this.given = given;
    this.preset = catalog.presets.find(({ name }) => name === given.get('preset'));
    const inherited = readQuery(catalog.parameters, this.preset?.query ?? '');
    if (REPLACE_SITES.some((name) => given.has(name))) inherited.delete('sites');
    this.values = new Map(
      catalog.parameters.map(({ name, initial }) => [
        name,
        given.get(name) ?? inherited.get(name) ?? initial,
      ]),
    );
    this.#settleSize();
  }

  /**
   * @param {Catalog} catalog
   * @param {string} query
   */
  static parse(catalog, query) {
    return new Design(catalog, readQuery(catalog.parameters, query));
  }

  /** Size, width and height are three views of one pair of numbers. */
  #settleSize() {
    const [width, height] = SIDES.map((name) => this.given.get(name));
    const either = width ?? height;
    if (either && !this.given.has('size')) {
      const size = `${width ?? either}x${height ?? either}`;
      this.values.set('size', tidy(this.parameter('size'), size));
    }
    const [across, down = across] = this.value('size').split('x');
    this.values.set('width', width ?? across).set('height', height ?? down);
  }

  /** @param {string} name */
  parameter(name) {
    const found = this.catalog.parameters.find((parameter) => parameter.name === name);
    if (!found) throw new Error(`The server has no parameter "${name}".`);
    return found;
  }

  /** @param {string} name */
  value(name) {
    return this.values.get(name) ?? '';
  }

  /** @param {...string} names */
  without(...names) {
    return new Design(
      this.catalog,
      new Map([...this.given].filter(([name]) => !names.includes(name))),
    );
  }

  /**
   * @param {string} name
   * @param {string} text empty for the preset's value or the default
   */
  with(name, text) {
    const value = tidy(this.parameter(name), text);
    const given = new Map(this.given);
    if (name === 'size') SIDES.forEach((side) => given.delete(side));
    if (SIDES.includes(name)) {
      SIDES.forEach((side) => given.set(side, this.value(side)));
      given.delete('size');
    }
    if (value) given.set(name, value);
    else given.delete(name);
    return new Design(this.catalog, given);
  }

  /** @param {string} preset empty for none, which still tiles as the presets do */
  startingFrom(preset) {
    const look = this.catalog.parameters
      .filter(({ name, group }) => group !== 'File' && !KEPT_ACROSS_PRESETS.includes(name))
      .map(({ name }) => name);
    const bare = this.without(...look);
    return preset ? bare.with('preset', preset) : bare.with('tile', '1');
  }

  /** Whether setting the parameter would change the picture. @param {Parameter} parameter */
  heeds(parameter) {
    if (!parameter.applies) return true;
    return hasEffect(parameter, this.with(parameter.name, this.value(parameter.name)).#effective());
  }

  /** Whether the parameter is set to something it would not be anyway. @param {string} name */
  overrides(name) {
    if (!this.given.has(name)) return false;
    const others = this.without(name);
    return [name, 'sites'].some((each) => others.value(each) !== this.value(each));
  }

  /** The values once those without effect are back at their defaults, in the server's order. */
  #effective() {
    const values = new Map(this.values);
    if (this.preset) values.set('preset', '');
    for (const parameter of this.catalog.parameters) {
      if (!hasEffect(parameter, values)) values.set(parameter.name, parameter.initial);
    }
    return values;
  }

  /** Drops values one at a time, since two that are each idle may not be idle together. */
  #pruned() {
    const meaning = printQuery(this.#effective());
    /** @type {Design} */
    let kept = this;
    for (const name of this.given.keys()) {
      const fewer = kept.without(name);
      if (printQuery(fewer.#effective()) === meaning) kept = fewer;
    }
    return kept;
  }

  /** Faulty sides stay apart, so that the server's complaint names the one that was typed. */
  #withSidesAsSize() {
    const { min, max } = this.parameter('width');
    const sound = SIDES.map((name) => Number(this.value(name))).every(
      (side) => Number.isInteger(side) && side >= min && side <= max,
    );
    return sound && !this.given.has('size') ? this.with('size', this.value('size')) : this;
  }

  /** The same texture in the fewest characters: with its preset, or spelt out if that is less. */
  shortest() {
    const sized = this.#withSidesAsSize();
    const kept = sized.#pruned();
    if (!this.preset) return kept;
    const spelt = [...sized.#effective()].filter(
      ([name, value]) => value && (sized.given.has(name) || !['size', ...SIDES].includes(name)),
    );
    const alone = new Design(this.catalog, new Map(spelt)).#pruned();
    return alone.query().length < kept.query().length ? alone : kept;
  }

  /** The given values, in the order of the parameter table. */
  query() {
    const names = [...this.values.keys()].filter((name) => this.given.has(name));
    return printQuery(names.map((name) => [name, this.value(name)]));
  }

  /** The texture's shortest address, relative to the server's root. */
  path() {
    const shortest = this.shortest();
    const format = shortest.given.get('format') ?? '';
    const asEnding = this.parameter('format').choices.includes(format);
    const query = (asEnding ? shortest.without('format') : shortest).query();
    return `texture${asEnding ? `.${format}` : ''}${query && `?${query}`}`;
  }
}
