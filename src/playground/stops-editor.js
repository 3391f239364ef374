// The gradient bar with a handle for each colour stop. Handles are range inputs laid over one
// another, which gives them dragging, touch, arrow keys and a screen reader's slider role.

import { button, element, watch } from './dom.js';
import { slider, textBox } from './inputs.js';
import { cssColorOf, middleOfWidestGap, parseStops, printStops, stopAt } from './stops.js';

/** @import { Parameter } from './api.js' */
/** @import { Control, Edit } from './inputs.js' */
/** @import { Stop } from './stops.js' */

const PERCENT = { kind: 'integer', min: 0, max: 100, exclusive: false };

class StopsEditor {
  /** @type {Stop[]} */
  stops = [];
  /** @type {HTMLInputElement[]} */
  handles = [];
  selected = 0;
  bar = element('div', { class: 'gradient', title: 'Click to add a stop' });
  ramp = element('div', { class: 'ramp' }, this.bar);
  swatch = element('input', { type: 'color', class: 'swatch' });
  opacity = slider(PERCENT, 'Opacity', (percent, settled) =>
    this.change({ alpha: Number(percent) * 2.55 }, settled),
  );
  adder = button('+', () => this.add(middleOfWidestGap(this.stops)), {
    'aria-label': 'Add a stop',
    title: 'Add a stop',
  });
  remover = button('−', () => this.remove(), {
    'aria-label': 'Remove the stop',
    title: 'Remove the stop',
  });
  tools = element(
    'div',
    { class: 'stop-tools' },
    this.swatch,
    element('label', {}, 'Opacity', this.opacity.input),
    this.remover,
    this.adder,
  );

  /**
   * @param {Parameter} parameter
   * @param {Edit} edit
   */
  constructor(parameter, edit) {
    this.maxStops = parameter.max;
    this.edit = edit;
    watch(this.swatch, (settled) => this.change({ rgb: this.swatch.value.slice(1) }, settled));
    this.bar.addEventListener('click', ({ offsetX }) =>
      this.add(Math.round((offsetX / this.bar.offsetWidth) * 100) / 100),
    );
    this.show(parameter.initial);
  }

  /**
   * @param {Partial<Stop>} change to the selected stop
   * @param {boolean} settled
   */
  change(change, settled) {
    const stops = [...this.stops];
    stops[this.selected] = { ...stops[this.selected], ...change };
    this.edit(printStops(stops), settled);
  }

  /** @param {number} at */
  add(at) {
    if (this.stops.length >= this.maxStops) return;
    const { index, stop } = stopAt(this.stops, at);
    this.selected = index;
    this.replace([...this.stops.slice(0, index), stop, ...this.stops.slice(index)]);
  }

  remove() {
    if (this.stops.length > 2) this.replace(this.stops.filter((_, i) => i !== this.selected));
  }

  /**
   * Moves the focus to a handle, as the button in use may now be disabled.
   * @param {Stop[]} stops
   */
  replace(stops) {
    this.edit(printStops(stops), true, true);
    this.handles[this.selected].focus();
  }

  /** @param {number} index */
  makeHandle(index) {
    const label = `Position of stop ${index + 1}`;
    const handle = element('input', {
      type: 'range',
      class: 'handle',
      'aria-label': label,
      title: 'Drag to move. Enter goes to its colour; Delete removes it.',
    });
    const select = () => {
      this.selected = index;
      this.drawSelection();
    };
    handle.addEventListener('focus', select);
    handle.addEventListener('pointerdown', select);
    handle.addEventListener('keydown', (event) => {
      if (event.key === 'Delete' || event.key === 'Backspace') this.remove();
      if (event.key !== 'Enter') return;
      // Tabbing to the tools would pass, and so select, every later stop.
      event.preventDefault();
      this.swatch.focus();
    });
    watch(handle, (settled) => {
      const [low, high] = [this.stops[index - 1]?.at ?? 0, this.stops[index + 1]?.at ?? 1];
      this.selected = index;
      this.change({ at: Math.min(Math.max(handle.valueAsNumber / 100, low), high) }, settled);
    });
    return handle;
  }

  /** Points the tools at the selected stop. */
  drawSelection() {
    const { rgb, alpha } = this.stops[this.selected];
    this.handles.forEach((handle, i) => handle.classList.toggle('selected', i === this.selected));
    this.swatch.value = `#${rgb}`;
    this.swatch.setAttribute('aria-label', `Colour of stop ${this.selected + 1}`);
    this.opacity.show(String(Math.round(alpha / 2.55)));
    this.opacity.input.setAttribute('aria-label', `Opacity of stop ${this.selected + 1}`);
  }

  /** Faulty text leaves the last sound gradient in place. @param {string} text */
  show(text) {
    const stops = (this.stops = parseStops(text) ?? this.stops);
    this.selected = Math.min(this.selected, stops.length - 1);
    for (const spare of this.handles.splice(stops.length)) spare.remove();
    stops.forEach((stop, index) => {
      this.handles[index] ??= this.ramp.appendChild(this.makeHandle(index));
      this.handles[index].valueAsNumber = Math.round(stop.at * 100);
      this.handles[index].style.setProperty('--stop', `#${stop.rgb}`);
    });
    const colors = stops.map((stop) => `${cssColorOf(stop)} ${stop.at * 100}%`);
    this.bar.style.setProperty('--ramp', `linear-gradient(90deg, ${colors.join(', ')})`);
    this.adder.disabled = stops.length >= this.maxStops;
    this.remover.disabled = stops.length <= 2;
    this.drawSelection();
  }
}

/**
 * @param {Parameter} parameter
 * @param {Edit} edit
 * @returns {Control}
 */
export function stopsControl(parameter, edit) {
  const box = textBox(parameter, edit);
  const editor = new StopsEditor(parameter, edit);
  return {
    input: box.input,
    beside: [box.input],
    below: [editor.ramp, editor.tools],
    show(value, resolved) {
      box.show(value);
      editor.show(parseStops(value) ? value : resolved);
    },
  };
}
