// The panel of parameters: one labelled field each, in groups that fold, with the rare ones folded
// again.

import { brandName, brandOf } from './brand.js';
import { createControl } from './controls.js';
import { button, element, find, setText, titleOf } from './dom.js';

/** @import { Parameter, Problem } from './api.js' */
/** @import { Design } from './design.js' */
/** @typedef {(name: string, value: string, settled: boolean, apart?: boolean) => void} OnEdit */

/** These stand above the presets. */
const BRAND = ['color', 'contrast'];
/**
 * Side by side, `color`, `colors` and their group's title would be hard to tell apart.
 * @type {Record<string, string>}
 */
const TITLES = { color: 'Your colours', colors: 'Ramp', Colour: 'Tones' };
const RAMP_IS_RECOLORED = 'Your colour recolours this ramp. Edit the ramp to use it instead.';

class Field {
  /**
   * @param {Parameter} parameter
   * @param {OnEdit} onEdit
   */
  constructor(parameter, onEdit) {
    const { name, kind } = parameter;
    const id = `parameter-${name}`;
    this.parameter = parameter;
    this.title = TITLES[name] ?? titleOf(name);
    const shownAs = name === 'color' ? { ...parameter, kind: 'brand' } : parameter;
    this.control = createControl(shownAs, (...edit) => onEdit(name, ...edit));
    const { input, beside = [], below = [] } = this.control;
    const label = element('label', { id: `${id}-label`, for: id }, this.title);
    const reset = () => {
      onEdit(name, '', true, true);
      this.focus();
    };
    const purpose = `Reset ${this.title.toLowerCase()}`;
    this.reset = button('↺', reset, { class: 'reset', title: purpose, 'aria-label': purpose });
    this.help = element('p', { id: `${id}-help`, class: 'help' });
    this.error = element('p', { id: `${id}-error`, class: 'error', role: 'alert' });
    input.id = id;
    input.setAttribute('aria-labelledby', label.id);
    input.setAttribute('aria-describedby', `${this.error.id} ${this.help.id}`);
    const heading = element('div', { class: 'name' }, label, this.reset);
    const line = element('div', { class: 'line' }, heading, ...beside);
    this.root = element('div', { class: 'field', 'data-name': name, 'data-kind': kind }, line);
    this.root.append(...below, this.error, this.help);
  }

  /**
   * A field without effect stays usable: its value counts once the condition holds.
   * @param {Design} design
   */
  show(design) {
    const { name, help } = this.parameter;
    const isRecolored = name === 'colors' && design.given.has('color');
    const idle = design.answer?.idle[name] ?? (isRecolored ? RAMP_IS_RECOLORED : undefined);
    const [value, resolved] =
      name === 'color' ? brandOf(design) : [design.value(name), design.resolved(name)];
    this.control.show(value, resolved);
    this.reset.hidden = !design.given.has(name === 'color' ? brandName(design) : name);
    this.root.classList.toggle('idle', idle !== undefined);
    setText(this.help, idle ?? help);
  }

  /** @param {string} detail empty for no error */
  blame(detail) {
    setText(this.error, detail);
    this.control.input.setAttribute('aria-invalid', String(detail !== ''));
    if (detail) this.unfold();
  }

  unfold() {
    for (let fold = this.root.closest('details'); fold;) {
      fold.open = true;
      fold = fold.parentElement?.closest('details') ?? null;
    }
  }

  focus() {
    const { input } = this.control;
    this.unfold();
    const target = input.querySelector(':checked') ?? input.querySelector('input') ?? input;
    if (target instanceof HTMLElement) target.focus();
    this.root.scrollIntoView({ block: 'nearest' });
  }
}

/** @param {Field[]} fields */
const namesOf = (fields) => fields.map(({ title }) => title.toLowerCase()).join(', ');

/**
 * @param {string} title
 * @param {Field[]} fields
 */
function groupOf(title, fields) {
  const common = fields.filter(({ parameter }) => !parameter.rare);
  const rare = fields.filter(({ parameter }) => parameter.rare);
  const group = element('details', { class: 'group', 'aria-label': title });
  const gist = namesOf(common);
  group.append(element('summary', {}, element('h2', {}, title), element('span', {}, gist)));
  group.append(...common.map(({ root }) => root));
  if (rare.length > 0) {
    const summary = element('summary', {}, 'More ', element('span', {}, namesOf(rare)));
    group.append(element('details', {}, summary, ...rare.map(({ root }) => root)));
  }
  return group;
}

/**
 * @param {Parameter[]} parameters
 * @param {OnEdit} onEdit
 */
export function createForm(parameters, onEdit) {
  // The gallery is the preset's control.
  const fields = parameters
    .filter(({ kind }) => kind !== 'preset')
    .map((parameter) => new Field(parameter, onEdit));
  const isBrand = (/** @type {Field} */ { parameter }) => BRAND.includes(parameter.name);
  find('brand', HTMLElement).append(...fields.filter(isBrand).map(({ root }) => root));
  const groups = [...new Set(parameters.map(({ group }) => group))].map((title) =>
    groupOf(
      TITLES[title] ?? title,
      fields.filter((field) => field.parameter.group === title && !isBrand(field)),
    ),
  );
  groups[0].open = true;
  find('controls', HTMLElement).append(...groups);
  const isRampOpen = () => !find('parameter-colors', HTMLElement).closest('details:not([open])');
  return {
    /** @param {Design} design */
    show: (design) => fields.forEach((field) => field.show(design)),
    /**
     * @param {Design} design
     * @param {Problem} [problem]
     * @returns {Field | undefined} the field at fault
     */
    blame(design, problem) {
      // Two fields show `colors`. The error goes to the ramp only while that is open.
      const isOwn = problem?.parameter === brandName(design) && !isRampOpen();
      const name = isOwn ? 'color' : problem?.parameter;
      const guilty = fields.find(({ parameter }) => parameter.name === name);
      for (const field of fields) field.blame(problem && field === guilty ? problem.message : '');
      return guilty;
    },
  };
}
