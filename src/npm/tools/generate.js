// Writes the parts of the package that come from the parameter table. Runs in the staged package.

import { readFileSync, writeFileSync } from 'node:fs';

import { wrap } from '../lib/cli-wrap.js';
import { readTable } from './parameters.js';

/** @import { Parameter } from './parameters.js' */

const NOTICE = '// Generated from the parameter table of the C core.\n\n';
const fileAt = (/** @type {string} */ path) => new URL(`../${path}`, import.meta.url);

/** @param {Parameter} parameter */
function namesOf({ name, alias }) {
  const camelCase = name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  return [...new Set([name, camelCase, alias || name])];
}

/** @param {Parameter} parameter */
function typeOf({ choices, type }) {
  const spellings = (/** @type {string} */ word) => `'${word}'`.replace(/^'(\d+)'$/, '$1 | $&');
  return choices ? choices.split(',').map(spellings).join(' | ') : type;
}

/** @param {Parameter} parameter */
function declare(parameter) {
  const { help, accepts, initial, takesColor } = parameter;
  const numbers = takesColor ? ' A number is 0xRRGGBB.' : '';
  const text = `${help} Takes ${accepts}.${numbers}${initial && ` The default is \`${initial}\`.`}`;
  const comment = `  /**\n${wrap(text.replaceAll('*/', '* /'), '   * ')}   */\n`;
  const type = `${typeOf(parameter)} | null | undefined`;
  return namesOf(parameter).map((name) => `${comment}  ${name}?: ${type};\n`);
}

const { version, maxThreads, parameters } = await readTable();

const members = parameters.flatMap(declare).join('');
writeFileSync(fileAt('types/options.d.ts'), `${NOTICE}export interface Options {\n${members}}\n`);

const choicesOf = (/** @type {string} */ wanted) =>
  parameters.find(({ name }) => name === wanted)?.choices.split(',');
const names = parameters.flatMap(namesOf);
const switches = parameters.filter(({ type }) => type.startsWith('boolean')).flatMap(namesOf);
const colors = parameters
  .filter(({ takesColor }) => takesColor)
  .flatMap(namesOf)
  .map((name) => name.toLowerCase());
const separators = parameters
  .filter(({ separator }) => separator !== ',')
  .map(({ name, separator }) => [name, separator]);
writeFileSync(
  fileAt('lib/core/table.js'),
  `${NOTICE}export const VERSION = ${JSON.stringify(version)};
export const FORMATS = ${JSON.stringify(choicesOf('format'))};
export const PRESETS = ${JSON.stringify(choicesOf('preset'))};
export const NAMES = ${JSON.stringify(names)};
/** The parameters that need no value. */
export const SWITCHES = ${JSON.stringify(switches)};
/** The parameters that take colours. */
export const COLORS = ${JSON.stringify(colors)};
/** What joins the items of an array in a query, where that is not a comma. */
export const SEPARATORS = new Map(${JSON.stringify(separators)});
`,
);

const entries = parameters.map(({ name, alias, initial, help, accepts }) => {
  const heading = `  ${name}${initial && `=${initial}`}${alias && `  (also ${alias})`}\n`;
  return heading + wrap(`${help} Takes ${accepts}.`, '      ');
});
writeFileSync(
  fileAt('lib/cli-table.js'),
  `${NOTICE}export const MAX_THREADS = ${maxThreads};
export const PARAMETER_HELP = ${JSON.stringify(entries.join(''))};
`,
);

const { name, ...manifest } = JSON.parse(readFileSync(fileAt('package.json'), 'utf8'));
delete manifest.devDependencies;
writeFileSync(fileAt('package.json'), JSON.stringify({ name, version, ...manifest }, null, 2));
