// The switch that makes a texture endless, and dragging an endless one.

import { find } from './dom.js';

/** @import { Design } from './design.js' */
/** @import { Stage } from './stage.js' */
/** @typedef {(design: Design, step?: string) => void} OnChange without a step while dragging */

const PLANE_NAMES = ['cell', 'x', 'y', 'tile'];
const KEY_STEP = 32;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Whether the user has made it a window on the plane. A hero may be one by itself, but is a
 * finished picture.
 * @param {Design} design
 */
export const isWindow = (design) =>
  Boolean(design.answer?.endless) && PLANE_NAMES.some((name) => design.given.has(name));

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

/**
 * A window with cells of the size that they have now. A tile was never the size of the view, so
 * unless the user chose its size, the window is as large as the stage.
 * @param {Design} design
 * @param {HTMLElement} stage
 */
function asWindow(design, { clientWidth, clientHeight }) {
  const area = Number(design.value('width')) * Number(design.value('height'));
  const { min, max } = design.parameter('cell');
  const size = Math.round(Math.sqrt(area / Number(design.value('points'))));
  const cell = design.value('cell') || String(Math.min(Math.max(size, min), max));
  const isSized = design.ofPreset('size') || design.pairs().some(([name]) => name === 'size');
  const sized = isSized ? design : design.with('size', `${clientWidth}x${clientHeight}`);
  return sized.with('cell', cell).with('tile', '0');
}

/**
 * @param {HTMLElement} stage
 * @param {() => number} scale
 * @param {() => Design} current
 * @param {OnChange} onChange
 */
function watchDrags(stage, scale, current, onChange) {
  /** @type {number[] | undefined} the spot of the plane that the pointer holds */
  let held;
  const spotOf = (/** @type {PointerEvent} */ { clientX, clientY }) =>
    [clientX, clientY].map((place) => place / scale());
  stage.addEventListener('pointerdown', (event) => {
    if (!isWindow(current()) || event.target instanceof HTMLButtonElement) return;
    event.preventDefault();
    stage.setPointerCapture(event.pointerId);
    held = cornerOf(current()).map((place, axis) => place + spotOf(event)[axis]);
  });
  stage.addEventListener('pointermove', (event) => {
    if (held)
      onChange(
        movedTo(
          current(),
          held.map((place, axis) => place - spotOf(event)[axis]),
        ),
      );
  });
  stage.addEventListener('lostpointercapture', () => {
    held = undefined;
    onChange(current(), '');
  });
  stage.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || !isWindow(current())) return;
    event.preventDefault();
    const corner = cornerOf(current()).map((place, axis) => place + arrow[axis] * KEY_STEP);
    onChange(movedTo(current(), corner), 'corner');
  });
}

/**
 * @param {Stage} main
 * @param {() => Design} current
 * @param {OnChange} onChange
 * @returns {(wanted: Design, shown?: Design) => void}
 */
export function createPlane(main, current, onChange) {
  const stage = main.root;
  const endless = find('endless', HTMLInputElement);
  const scale = () => main.scale();
  watchDrags(stage, scale, current, onChange);
  /** @type {{before: Design, size?: string} | undefined} the last switch to Endless */
  let opened;
  endless.addEventListener('change', () => {
    const before = current();
    if (endless.checked) {
      const design = asWindow(before, stage);
      opened = { before, size: design.given.get('size') };
      onChange(design, '');
      return;
    }
    const isOurs = opened?.size === before.given.get('size');
    const design = before
      .withThoseOf(opened?.before, isOurs ? ['size'] : [])
      .without(...PLANE_NAMES);
    onChange(design.preset ? design : design.with('tile', '1'), '');
  });
  let answer = current().answer;
  return (wanted, shown) => {
    const isEndless = isWindow(wanted);
    if (wanted.answer !== answer) endless.checked = isEndless;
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
