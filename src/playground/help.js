// Completes the help page from the server's parameter table.

import { loadCatalog } from './api.js';
import { element, find } from './dom.js';

/** @import { Parameter } from './api.js' */

/** @param {Parameter} parameter */
function entryOf({ name, help, accepts, initial }) {
  const takes = `Takes ${accepts}.${initial && ` The default is ${initial}.`}`;
  return [
    element('dt', { id: name }, element('code', {}, name)),
    element('dd', {}, help, element('small', {}, takes)),
  ];
}

const list = find('parameters', HTMLElement);
try {
  const { parameters } = await loadCatalog();
  for (const title of new Set(parameters.map(({ group }) => group))) {
    const entries = parameters.filter(({ group }) => group === title).flatMap(entryOf);
    list.append(
      element('h2', {}, `Parameters: ${title.toLowerCase()}`),
      element('dl', {}, ...entries),
    );
  }
} catch {
  list.append(
    element('p', { role: 'alert' }, 'The parameters could not be loaded. Reload the page.'),
  );
}
