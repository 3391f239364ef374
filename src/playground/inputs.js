// The text box and the slider that controls are made of.

import { element, watch } from './dom.js';
import { nearestStep, stepsOf } from './scale.js';
import { tidy } from './spelling.js';

/** @import { Parameter } from './api.js' */

/**
 * @callback Edit
 * @param {string} value
 * @param {boolean} settled false in the midst of dragging or typing
 * @param {boolean} [apart] a step of history by itself, however soon after the last
 * @returns {void}
 *
 * @typedef {object} Control
 * @property {HTMLElement} input carries the parameter's label, help and error
 * @property {HTMLElement[]} [beside] goes on the label's line
 * @property {HTMLElement[]} [below]
 * @property {(value: string, resolved: string) => void} show as the user and the server spell it
 */

/**
 * @param {Parameter} parameter
 * @param {Edit} edit
 * @param {'input' | 'textarea'} [tag]
 */
export function textBox(parameter, edit, tag = 'input') {
  const input = element(tag, {
    class: 'text',
    title: parameter.accepts,
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
  });
  let typing = false;
  watch(input, (settled) => {
    typing = !settled;
    edit(input.value, settled);
  });
  let current = '';
  input.addEventListener('blur', () => {
    typing = false;
    input.value = current;
  });
  return {
    input,
    /** Half-typed text such as "0." or nothing at all stays as typed. @param {string} value */
    show(value) {
      current = value;
      const typed = tidy(parameter, input.value);
      if (!typing || (typed !== value && typed !== '')) input.value = value;
    },
  };
}

/**
 * @param {Pick<Parameter, 'kind' | 'min' | 'max' | 'exclusive'>} range
 * @param {string} label
 * @param {Edit} edit
 */
export function slider(range, label, edit) {
  const steps = stepsOf(range);
  const last = steps.length - 1;
  const input = element('input', {
    type: 'range',
    class: 'slider',
    max: last,
    'aria-label': label,
  });
  watch(input, (settled) => edit(String(steps[input.valueAsNumber]), settled));
  return {
    input,
    /** @param {string} value */
    show(value) {
      const index = nearestStep(steps, Number(value));
      input.valueAsNumber = index;
      input.setAttribute('aria-valuetext', value);
      input.style.setProperty('--filled', String(index / last));
    },
  };
}
