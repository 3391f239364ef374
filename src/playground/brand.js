// The user's one to three colours. The server takes one as `color`, which recolours a picture, and
// several as `colors`, which replace its ramp. `color` would hide `colors`, so never both are set.

import { hexOf } from './colors.js';
import { button, element, watch } from './dom.js';
import { textBox } from './inputs.js';
import { splitList } from './spelling.js';

/** @import { Parameter } from './api.js' */
/** @import { Design } from './design.js' */
/** @import { Control, Edit } from './inputs.js' */

const MOST_COLORS = 3;
const SUGGESTED = {
  Indigo: '635bff',
  Teal: '0f766e',
  Rose: 'e11d48',
  Amber: 'f59e0b',
  Navy: '0a2540',
  'Blue and mint': '1d4ed8,5eead4',
  'Coral and peach': 'f43f5e,fdba74',
  'Plum, rose and gold': '4c1d95,f43f5e,fcd34d',
};

/** @param {string} stops */
const colorsIn = (stops) => splitList(stops).map((stop) => stop.split('@')[0]);

/** Which parameter holds the user's colours. @param {Design} design */
export const brandName = ({ given }) =>
  given.has('colors') && !given.has('color') ? 'colors' : 'color';

/** As the user and the server spell them, between commas. @param {Design} design */
export function brandOf(design) {
  const name = brandName(design);
  if (!design.given.has(name)) return ['', ''];
  return [design.value(name), design.resolved(name)].map((text) => colorsIn(text).join(','));
}

/**
 * Spreads colours over the span of the preset's ramp, which for dots is the rim of a dot.
 * @param {string[]} colors
 * @param {string} ramp
 */
function spread(colors, ramp) {
  const places = splitList(ramp).map((stop) => stop.split('@')[1]);
  const [from, to] = [Number(places[0] ?? 0), Number(places.at(-1) ?? 1)];
  if (from === 0 && to === 1) return colors;
  const step = (to - from) / (colors.length - 1);
  return colors.map((color, i) => `${color}@${Number((from + step * i).toFixed(4))}`);
}

/**
 * @param {Design} design
 * @param {string} text colours between commas; empty for the preset's own
 */
export function withBrand(design, text) {
  const colors = splitList(text);
  const bare = design.without('color', 'colors');
  if (text.includes('gradient(')) return bare.with('colors', text);
  if (colors.length < 2) return bare.with('color', colors[0] ?? '');
  return bare.with('colors', spread(colors, design.ofPreset('colors')).join(','));
}

/**
 * Another preset in the same colours. A longer ramp belongs to the look that is left.
 * @param {Design} design
 * @param {string} preset
 */
export function withPreset(design, preset) {
  const [brand] = brandOf(design);
  const next = design.startingFrom(preset);
  return splitList(brand).length <= MOST_COLORS ? withBrand(next, brand) : next;
}

/** @param {Edit} edit */
function suggestions(edit) {
  const chips = Object.entries(SUGGESTED).map(([title, colors]) => {
    const pick = () => edit(colors, true, true);
    const chip = button('', pick, { class: 'chip', title, 'aria-label': title });
    const stops = colors.split(',').map((hex, i, all) => `#${hex} 0 ${(i + 1) / all.length}turn`);
    chip.style.background = `conic-gradient(${stops})`;
    return chip;
  });
  return element('div', { class: 'chips' }, ...chips);
}

/**
 * @param {Parameter} parameter
 * @param {Edit} edit
 * @returns {Control}
 */
export function brandControl(parameter, edit) {
  const box = textBox(parameter, edit);
  box.input.placeholder = 'Paste up to three';
  /** @type {string[]} */
  let colors = [];
  const swatches = Array.from({ length: MOST_COLORS }, (_, i) => {
    const label = `Pick colour ${i + 1}`;
    const swatch = element('input', { type: 'color', class: 'swatch', 'aria-label': label });
    watch(swatch, (settled) =>
      edit(Object.assign([...colors], { [i]: swatch.value }).join(), settled),
    );
    return swatch;
  });
  /** The focus moves to a swatch, as the button in use may now be gone. @param {string[]} next */
  function replace(next) {
    edit(next.join(), true, true);
    swatches[Math.min(next.length, MOST_COLORS) - 1].focus();
  }
  const named = (/** @type {string} */ title) => ({ title, 'aria-label': title });
  const neighbor = () =>
    hexOf(`oklch(from ${swatches[colors.length - 1].value} 0.78 0.14 calc(h + 60))`);
  const adder = button('+', () => replace([...colors, neighbor()]), named('Add a colour'));
  const remover = button('−', () => replace(colors.slice(0, -1)), named('Remove a colour'));
  const invitation = element('span', { class: 'invitation' }, 'Pick a colour');
  const row = element('div', { class: 'swatches' }, ...swatches, invitation, adder, remover);
  return {
    input: box.input,
    beside: [box.input],
    below: [row, suggestions(edit)],
    show(value, resolved) {
      box.show(value);
      colors = splitList(value);
      swatches.forEach((swatch, i) => {
        const hex = [colors[i], splitList(resolved)[i]].find((c) => /^[\da-f]{3,8}$/.test(c ?? ''));
        swatch.value = `#${hexOf(`#${hex ?? '888'}`)}`;
        swatch.hidden = i > 0 && i >= colors.length;
        swatch.classList.toggle('unset', !hex);
      });
      invitation.hidden = colors.length > 0;
      adder.hidden = colors.length === 0 || colors.length >= MOST_COLORS;
      remover.hidden = colors.length < 2;
    },
  };
}
