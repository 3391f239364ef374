// A direction, set by pointing at a small copy of the picture's frame: a straight one runs from the
// middle towards the pointer, and a radial one starts under it.

import { element, radios, titleOf } from './dom.js';
import { textBox } from './inputs.js';

/** @import { Parameter } from './api.js' */
/** @import { Control, Edit } from './inputs.js' */
/** @typedef {{shape: string, angle: number, x: number, y: number}} Direction x and y in percent */

const ANGLE_STEP = 15;
const PLACE_STEP = 5;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {number} value
 * @param {number} step
 */
const snapped = (value, step) => Math.round(value / step) * step;

/** As CSS counts: clockwise from the top. @param {number} right @param {number} down */
const angleOf = (right, down) => ((Math.atan2(right, -down) * 180) / Math.PI + 360) % 360;

/**
 * @param {string} text in the server's spelling, which the pad writes too
 * @returns {Direction | undefined}
 */
function parse(text) {
  const plain = { shape: 'linear', angle: 90, x: 50, y: 50 };
  if (text === '' || text === 'none') return { ...plain, shape: 'none' };
  if (/^-?[\d.]+(deg)?$/.test(text)) return { ...plain, angle: parseFloat(text) };
  const radial = /^radial(?:_at_(-?[\d.]+)_(-?[\d.]+))?$/.exec(text);
  if (radial) {
    const [x, y] = [radial[1], radial[2]].map((share) => 100 * Number(share ?? 0.5));
    return { ...plain, shape: 'radial', x, y };
  }
  if (!/^(top|bottom)_(left|right)$/.test(text)) return undefined;
  const has = (/** @type {string} */ side) => Number(text.includes(side));
  return { ...plain, angle: angleOf(has('right') - has('left'), has('bottom') - has('top')) };
}

/** @param {Direction} direction */
function print({ shape, angle, x, y }) {
  if (shape === 'none') return shape;
  if (shape === 'linear') return String((snapped(angle, ANGLE_STEP) + 720) % 360);
  const [across, down] = [x, y].map((at) => snapped(Math.min(Math.max(at, 0), 100), PLACE_STEP));
  return across === 50 && down === 50 ? 'radial' : `radial_at_${across / 100}_${down / 100}`;
}

/**
 * @param {HTMLElement} pad
 * @param {() => Direction} current
 * @param {Edit} edit
 */
function watchPad(pad, current, edit) {
  const pointed = (/** @type {Partial<Direction>} */ change) =>
    print({ ...current(), ...change, shape: current().shape === 'radial' ? 'radial' : 'linear' });
  /** @param {PointerEvent} event */
  function point({ clientX, clientY, type }) {
    const { left, top, width, height } = pad.getBoundingClientRect();
    const [x, y] = [clientX - left, clientY - top];
    const angle = angleOf(x - width / 2, y - height / 2);
    const settled = type === 'pointerup';
    edit(pointed({ angle, x: (100 * x) / width, y: (100 * y) / height }), settled, settled);
  }
  pad.addEventListener('pointerdown', (event) => {
    pad.setPointerCapture(event.pointerId);
    point(event);
  });
  for (const type of /** @type {const} */ (['pointermove', 'pointerup'])) {
    pad.addEventListener(type, (event) => pad.hasPointerCapture(event.pointerId) && point(event));
  }
  pad.addEventListener('keydown', (event) => {
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    const [right, down] = ARROWS[event.key];
    const { angle, x, y } = current();
    const turned = angle + (right - down) * ANGLE_STEP;
    edit(pointed({ angle: turned, x: x + right * PLACE_STEP, y: y + down * PLACE_STEP }), true);
  });
}

/**
 * @param {Parameter} parameter
 * @param {Edit} edit
 * @returns {Control}
 */
export function directionControl(parameter, edit) {
  const { name } = parameter;
  const box = textBox(parameter, edit);
  box.input.placeholder = 'none';
  let current = /** @type {Direction} */ (parse(''));
  const slider = { role: 'slider', tabindex: 0, 'aria-valuemin': 0, 'aria-valuemax': 360 };
  const pad = element('div', { class: 'pad', 'aria-label': `Point the ${name}`, ...slider });
  pad.append(element('span'));
  watchPad(pad, () => current, edit);
  const label = `Shape of the ${name}`;
  const shapes = element('div', { class: 'segments', role: 'radiogroup', 'aria-label': label });
  const choices = ['none', 'linear', 'radial'].map((value) => ({
    value,
    content: [titleOf(value)],
  }));
  const check = radios(shapes, name, choices, (shape) =>
    edit(print({ ...current, shape }), true, true),
  );
  return {
    input: box.input,
    beside: [box.input],
    below: [element('div', { class: 'direction' }, pad, shapes)],
    show(value, resolved) {
      box.show(value);
      current = parse(value) ?? parse(resolved) ?? current;
      const { shape, angle, x, y } = current;
      check(shape);
      pad.dataset.shape = shape;
      pad.style.setProperty('--angle', `${angle}deg`);
      pad.style.setProperty('--x', `${x}%`);
      pad.style.setProperty('--y', `${y}%`);
      pad.setAttribute('aria-valuenow', String(((angle % 360) + 360) % 360));
      const place = `from ${Math.round(x)}% across and ${Math.round(y)}% down`;
      const spoken = { linear: `${angle} degrees`, radial: place }[shape];
      pad.setAttribute('aria-valuetext', spoken ?? shape);
    },
  };
}
