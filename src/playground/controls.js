// A control for each kind of parameter.

import { ROOT } from './api.js';
import { brandControl } from './brand.js';
import { directionControl } from './direction.js';
import { button, element, radios, titleOf, watch } from './dom.js';
import { slider, textBox } from './inputs.js';
import { stopsControl } from './stops-editor.js';

/** @import { Parameter } from './api.js' */
/** @import { Control, Edit } from './inputs.js' */
/** @typedef {(parameter: Parameter, edit: Edit) => Control} Maker */

const COMMON_SIZES = ['256', '512', '1024', '1200x630', '1920x1080'];
/** The same few cells in every mode's thumbnail. */
const MODE_SAMPLE = 'size=112&points=7&layout=even&tile=1&seed=3';
/** A slider is of no use for a longer range. */
const LONGEST_SLIDER = 1e7;
const SHUFFLED_SEEDS = 100_000;

/** @type {Maker} */
function switchControl(_, edit) {
  const input = element('input', { type: 'checkbox', role: 'switch', class: 'switch' });
  input.addEventListener('change', () => edit(input.checked ? '1' : '0', true, true));
  return {
    input,
    beside: [input],
    show(value) {
      input.checked = value === '1';
    },
  };
}

/** @type {Maker} */
function numberControl(parameter, edit) {
  const box = textBox(parameter, edit);
  box.input.inputMode = parameter.kind === 'integer' ? 'numeric' : 'decimal';
  if (parameter.max - parameter.min > LONGEST_SLIDER) {
    box.input.inputMode = 'text'; // a numeric keypad has no minus
    return { ...box, beside: [box.input] };
  }
  const track = slider(parameter, titleOf(parameter.name), edit);
  return {
    input: box.input,
    beside: [track.input, box.input],
    show: (value) => [box, track].forEach((part) => part.show(value)),
  };
}

/** @type {Maker} */
function keywordControl({ name, choices }, edit) {
  const input = element('div', { class: 'segments', role: 'radiogroup' });
  const options = choices.map((value) => ({ value, content: [value] }));
  const show = radios(input, name, options, (value) => edit(value, true, true));
  const fitsBeside = choices.length <= 4;
  return { input, [fitsBeside ? 'beside' : 'below']: [input], show };
}

/** @type {Maker} */
function modeControl({ name, choices }, edit) {
  const input = element('div', { class: 'gallery modes', role: 'radiogroup' });
  const options = choices.map((value) => {
    const src = `${ROOT}texture.webp?${MODE_SAMPLE}&${name}=${value}`;
    return { value, content: [element('img', { loading: 'lazy', src, alt: '' }), value] };
  });
  const show = radios(input, name, options, (value) => edit(value, true, true));
  return { input, below: [input], show };
}

/** @type {Maker} */
function colorControl(parameter, edit) {
  const box = textBox(parameter, edit);
  box.input.placeholder = 'none';
  const label = `Pick the colour for ${parameter.name}`;
  const picker = element('input', { type: 'color', class: 'swatch', 'aria-label': label });
  watch(picker, (settled) => edit(picker.value, settled));
  return {
    input: box.input,
    beside: [picker, box.input],
    show(value, resolved) {
      box.show(value);
      const hex = /^[\da-f]{3,8}$/.test(value) ? value : resolved;
      const long = hex.length < 6 ? hex.replace(/./g, '$&$&') : hex;
      picker.value = `#${long.padEnd(6, '8').slice(0, 6)}`;
      picker.classList.toggle('unset', !resolved);
    },
  };
}

/** @type {Maker} */
function seedControl(parameter, edit) {
  const box = textBox(parameter, edit);
  const shuffle = button('Shuffle', () => {
    // An offset that is never a whole turn, so the seed always changes.
    const offset = 1 + Math.floor(Math.random() * (SHUFFLED_SEEDS - 1));
    const from = /^\d{1,9}$/.test(box.input.value) ? Number(box.input.value) : 0;
    edit(String((from + offset) % SHUFFLED_SEEDS), true, true);
  });
  return { ...box, beside: [box.input, shuffle] };
}

/** @type {Maker} */
function sizeControl(parameter, edit) {
  const box = textBox(parameter, edit);
  const common = element('div', { class: 'segments', role: 'radiogroup', 'aria-label': 'Usual' });
  const options = COMMON_SIZES.map((value) => ({ value, content: [value.replace('x', '×')] }));
  const check = radios(common, 'common-size', options, (value) => edit(value, true, true));
  return {
    input: box.input,
    beside: [box.input],
    below: [common],
    show(value) {
      box.show(value);
      check(value);
    },
  };
}

/** @type {Maker} */
function levelsControl(parameter, edit) {
  const box = textBox(parameter, edit);
  const gap = 0.01;
  let ends = [parameter.min, parameter.max];
  const tracks = ['Low level', 'High level'].map((label, end) =>
    slider(parameter, label, (text, settled) => {
      const [low, high] = ends;
      const moved =
        end === 0
          ? [Math.min(Number(text), high - gap), high]
          : [low, Math.max(Number(text), low + gap)];
      edit(moved.map((level) => Number(level.toFixed(4))).join(','), settled);
    }),
  );
  return {
    input: box.input,
    beside: [box.input],
    below: [element('div', { class: 'ends' }, ...tracks.map(({ input }) => input))],
    show(value) {
      box.show(value);
      const levels = value.split(',').map(Number);
      if (levels.length === 2 && levels[0] < levels[1]) ends = levels;
      tracks.forEach((track, end) => track.show(String(ends[end])));
    },
  };
}

/** Two ends in either order. @type {Maker} */
function spanControl(parameter, edit) {
  const box = textBox(parameter, edit);
  let ends = [parameter.min, parameter.max];
  const tracks = ['start', 'end'].map((word, end) =>
    slider(parameter, `${titleOf(parameter.name)} ${word}`, (text, settled) =>
      edit(Object.assign([...ends], { [end]: text }).join(), settled),
    ),
  );
  return {
    input: box.input,
    beside: [box.input],
    below: [element('div', { class: 'ends' }, ...tracks.map(({ input }) => input))],
    show(value, resolved) {
      box.show(value);
      ends = (/^[\d.]+,[\d.]+$/.test(value) ? value : resolved).split(',').map(Number);
      tracks.forEach((track, end) => track.show(String(ends[end])));
    },
  };
}

/** For sites, and for any kind that has no control of its own. @type {Maker} */
function textControl(parameter, edit) {
  const box = textBox(parameter, edit, 'textarea');
  box.input.placeholder = parameter.accepts;
  return { ...box, below: [box.input] };
}

/** @type {Record<string, Maker>} */
const MAKERS = {
  boolean: switchControl,
  integer: numberControl,
  number: numberControl,
  keyword: keywordControl,
  seed: seedControl,
  size: sizeControl,
  levels: levelsControl,
  span: spanControl,
  colors: stopsControl,
  color: colorControl,
  brand: brandControl,
  direction: directionControl,
};

/** @type {Maker} */
export function createControl(parameter, edit) {
  if (parameter.name === 'mode') return modeControl(parameter, edit);
  return (MAKERS[parameter.kind] ?? textControl)(parameter, edit);
}
