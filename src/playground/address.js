// The playground's state in the page's address: the texture in the query, the view after "#".

import { Design } from './design.js';
import { SNIPPETS } from './snippets.js';
import { printQuery } from './spelling.js';
import { STACKS } from './stacks.js';

/** @import { Catalog, Explanation } from './api.js' */
/**
 * Without a layout, each design has the one that suits it. Without a stack, URLs name this server.
 * @typedef {Record<'layout' | 'pair' | 'copy' | 'stack', string>} View
 */

/** @type {View} */
const USUAL_VIEW = { layout: '', pair: '0', copy: 'css', stack: '' };
/** Edits of one control this close together, as from a held arrow key, are one step of Back. */
const SAME_STEP_MS = 700;

let lastEdit = { control: '', at: 0 };

/**
 * @param {Catalog} catalog
 * @param {Explanation} [answer] to go by until the server has explained this address
 * @returns {{design: Design, view: View}}
 */
export function readAddress(catalog, answer) {
  lastEdit = { control: '', at: 0 };
  const fragment = new URLSearchParams(location.hash.slice(1));
  const pick = (/** @type {keyof View} */ name, /** @type {string[]} */ choices) =>
    choices.find((choice) => choice === fragment.get(name)) ?? USUAL_VIEW[name];
  const design = Design.parse(catalog, location.search, answer);
  const asked = design.given.size > 0 || new URLSearchParams(location.search).has('preset');
  return {
    design: asked ? design : design.startingFrom(catalog.presets[0].name),
    view: {
      layout: pick('layout', ['page', 'fill', 'single']),
      pair: pick('pair', ['1']),
      copy: pick('copy', Object.keys(SNIPPETS)),
      stack: pick('stack', Object.keys(STACKS)),
    },
  };
}

/**
 * Adds a step for Back to undo.
 * @param {Design} design
 * @param {string | undefined} control what was edited; "" for a step that never merges with the
 *   last, and undefined for one that always does
 */
export function writeDesign(design, control) {
  // A bare address opens the first preset, so "no preset" is spelt out.
  const search = `?${printQuery(design.pairs()) || 'preset='}`;
  if (search === location.search) return;
  const at = performance.now();
  const repeats = control !== '' && control === lastEdit.control && at - lastEdit.at < SAME_STEP_MS;
  const merges = control === undefined || repeats;
  history[merges ? 'replaceState' : 'pushState'](null, '', search + location.hash);
  lastEdit = { control: control ?? lastEdit.control, at };
}

/** @param {View} view */
export function writeView(view) {
  const unusual = Object.entries(view).filter(
    ([name, value]) => value !== USUAL_VIEW[/** @type {keyof View} */ (name)],
  );
  const url = new URL(location.href);
  url.hash = new URLSearchParams(unusual).toString();
  history.replaceState(null, '', url);
}
