// The switches that set a texture moving or make it endless, and dragging an endless one.

import { find } from './dom.js';

/** @import { Design } from './design.js' */
/** @typedef {(design: Design, step?: string) => void} OnChange without a step while dragging */

const LOOP_FRAMES = '32';
const KEY_STEP = 32;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Design} design */
const cornerOf = (design) => ['x', 'y'].map((name) => Number(design.value(name)) || 0);

/**
 * @param {Design} design
 * @param {number[]} corner
 */
function movedTo(design, corner) {
  const { min, max } = design.parameter('x');
  const [x, y] = corner.map((place) => String(Math.round(Math.min(Math.max(place, min), max))));
  return design.with('x', x).with('y', y);
}

/** A window with cells of the size that they have now. @param {Design} design */
function asWindow(design) {
  const area = Number(design.value('width')) * Number(design.value('height'));
  const { min, max } = design.parameter('cell');
  const size = Math.round(Math.sqrt(area / Number(design.value('points'))));
  const cell = design.value('cell') || String(Math.min(Math.max(size, min), max));
  return design.with('cell', cell).with('tile', '0');
}

/**
 * @param {() => Design} current
 * @param {OnChange} onChange
 */
function watchDrags(current, onChange) {
  const stage = find('stage', HTMLElement);
  /** @type {number[] | undefined} the spot of the plane that the pointer holds */
  let held;
  const scale = () => {
    const { clientWidth, clientHeight } = find('picture', HTMLElement);
    const [width, height] = ['width', 'height'].map((side) => Number(current().value(side)));
    return Math.min(clientWidth / width, clientHeight / height);
  };
  const spotOf = (/** @type {PointerEvent} */ { clientX, clientY }) =>
    [clientX, clientY].map((place) => place / scale());
  stage.addEventListener('pointerdown', (event) => {
    if (!current().answer?.endless || event.target instanceof HTMLButtonElement) return;
    event.preventDefault();
    stage.setPointerCapture(event.pointerId);
    held = cornerOf(current()).map((place, axis) => place + spotOf(event)[axis]);
  });
  stage.addEventListener('pointermove', (event) => {
    if (held) onChange(movedTo(current(), held.map((place, axis) => place - spotOf(event)[axis])));
  });
  stage.addEventListener('lostpointercapture', () => {
    held = undefined;
    onChange(current(), '');
  });
  stage.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || !current().answer?.endless) return;
    event.preventDefault();
    const corner = cornerOf(current()).map((place, axis) => place + arrow[axis] * KEY_STEP);
    onChange(movedTo(current(), corner), 'corner');
  });
  return scale;
}

/**
 * @param {() => Design} current
 * @param {OnChange} onChange
 * @returns {(wanted: Design, shown?: Design) => void}
 */
export function createPlane(current, onChange) {
  const stage = find('stage', HTMLElement);
  const endless = find('endless', HTMLInputElement);
  const animate = find('animate', HTMLInputElement);
  const scale = watchDrags(current, onChange);
  endless.addEventListener('change', () => {
    const tiled = () => current().without('cell', 'x', 'y').with('tile', '1');
    onChange(endless.checked ? asWindow(current()) : tiled(), '');
  });
  animate.addEventListener('change', () => {
    onChange(current().with('frames', animate.checked ? LOOP_FRAMES : ''), '');
  });
  let answer = current().answer;
  return (wanted, shown) => {
    const isEndless = wanted.answer?.endless ?? false;
    if (wanted.answer !== answer) {
      endless.checked = isEndless;
      animate.checked = Number(wanted.value('frames')) > 1;
    }
    answer = wanted.answer;
    stage.classList.toggle('endless', isEndless);
    stage.tabIndex = isEndless ? 0 : -1;
    find('drag-hint', HTMLElement).hidden = !isEndless;
    // Until the new window arrives, the old one follows the pointer.
    const from = cornerOf(isEndless && shown?.answer?.endless ? shown : wanted);
    const lag = cornerOf(wanted).map((place, axis) => `${(from[axis] - place) * scale() || 0}px`);
    stage.style.setProperty('--lag', lag.join(' '));
  };
}
