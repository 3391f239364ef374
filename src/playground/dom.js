// Builds and finds elements. Strings only ever become text nodes or attribute values.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} [attributes]
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no ${kind.name} #${id}.`);
  return found;
}

/**
 * Leaves equal text alone, so that a selection survives and a live region does not repeat itself.
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * @param {string} text
 * @param {() => void} onClick
 * @param {Record<string, string>} [attributes]
 */
export function button(text, onClick, attributes = {}) {
  const made = element('button', { type: 'button', class: 'button', ...attributes }, text);
  made.addEventListener('click', onClick);
  return made;
}

/**
 * Calls back while a value is being dragged or typed, and with `settled` once it is left.
 * @param {HTMLElement} input
 * @param {(settled: boolean) => void} onEdit
 */
export function watch(input, onEdit) {
  input.addEventListener('input', () => onEdit(false));
  input.addEventListener('change', () => onEdit(true));
}

/**
 * Fills `parent` with radio buttons. Picking the one already checked counts as a pick.
 * @param {HTMLElement} parent
 * @param {string} name
 * @param {{value: string, content: (Node | string)[], title?: string}[]} choices
 * @param {(value: string) => void} onPick
 * @returns {(value: string) => void} checks the button with a value
 */
export function radios(parent, name, choices, onPick) {
  const inputs = choices.map(({ value, content, title }) => {
    const input = element('input', { type: 'radio', name, value, ...(title && { title }) });
    input.addEventListener('click', () => onPick(value));
    parent.append(element('label', {}, input, element('span', {}, ...content)));
    return input;
  });
  return (value) => {
    for (const input of inputs) input.checked = input.value === value;
  };
}

/** @param {string} name such as "stone-path" */
export function titleOf(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/[-_]/g, ' ');
}
