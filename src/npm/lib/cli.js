#!/usr/bin/env node
// `npx celltex`: picks the command. `render` has the inputs and exit codes of the native one.

import { readInput, refuseTerminal, writeOutput } from './cli-files.js';
import { runNative } from './cli-native.js';
import { signCommand } from './cli-sign.js';
import { MAX_THREADS, PARAMETER_HELP } from './cli-table.js';
import { CelltexError } from './core/error.js';
import { read, renderFile } from './core/file.js';
import { VERSION } from './core/table.js';

/** @import { Input } from './core/core.js' */

const USAGE = `celltex makes seamless cellular (Voronoi, Worley) textures from a seed.

Usage:
  celltex render INPUT... -o FILE  write one to FILE, whose ending picks the format
  celltex bake DIR                 turn the texture URLs of a built site into files
      [--base /path/] [--origin https://example.com]  where the site will stand
      [--served]                   its host answers /texture, so warn of no computed URL
  celltex sign URL...              sign URLs, with --sign-key-file or CELLTEX_SIGN_KEY
  celltex serve                    start the playground: the native celltex if it is on PATH,
                                   and otherwise one in WebAssembly, on loopback
  celltex health                   run the native celltex's health check
  celltex --help | --version

INPUT is a query, a whole URL, or @file.json (@- for standard input).
sites=@points.csv reads points from CSV, TSV or JSON.
-o - writes to standard output.

  npx celltex render "seed=7&mode=product&tile=1" -o out.png

Parameters, with their defaults:
`;

const printHelp = () => void process.stdout.write(USAGE + PARAMETER_HELP);

/**
 * There is one thread here. The flag is taken so that one script suits both commands.
 * @param {string} value
 */
function checkThreads(value) {
  if (/^\d+$/.test(value) && Number(value) <= MAX_THREADS) return;
  const range = `a whole number from 0 to ${MAX_THREADS}`;
  throw new CelltexError(`--threads must be ${range}; got ${JSON.stringify(value)}.`);
}

/**
 * A query, in which "sites=@NAME" stands for a file's points. A whole URL names no files.
 * @param {string} word
 * @returns {Promise<Input[]>}
 */
async function queryInputs(word) {
  if (/^[^=]*[/?]/.test(word)) return [['input', word]];
  /** @type {Input[]} */
  const files = [];
  const pairs = word.split('&');
  for (const [i, pair] of pairs.entries()) {
    const [, name] = /^sites=@(.*)/is.exec(pair) ?? [];
    if (name === undefined) continue;
    files.push(['sites', await readInput(name)]);
    pairs[i] = '';
  }
  return [...files, ['input', pairs.join('&')]];
}

/**
 * @param {string} word
 * @returns {Promise<Input[]>}
 */
async function inputsOf(word) {
  if (word.startsWith('-')) {
    throw new CelltexError(
      `render takes only -o and --threads, not ${JSON.stringify(word)}. ` +
        "Write parameters as a query: 'seed=7&size=256'.",
    );
  }
  if (word.startsWith('@')) return [['body', await readInput(word.slice(1))]];
  return word.startsWith('{') ? [['body', word]] : queryInputs(word);
}

/** @param {string[]} words */
async function render(words) {
  const inputs = [];
  let output = '-';
  for (let i = 0; i < words.length; i++) {
    const [, flag, attached] = /^(-o|--output|--threads)(?:=(.*))?$/s.exec(words[i]) ?? [];
    const value = flag && (attached ?? words[++i]);
    if (!flag) inputs.push(...(await inputsOf(words[i])));
    else if (value === undefined) throw new CelltexError(`${flag} needs a value.`);
    else if (flag === '--threads') checkThreads(value);
    else output = value;
  }
  // The core knows only "/" as the end of a folder's name.
  inputs.push(/** @type {Input} */ (['output', output.replaceAll('\\', '/')]));
  await read(inputs);
  refuseTerminal(output);
  await writeOutput(output, await renderFile(inputs));
}

/** @param {string[]} words */
async function run(words) {
  const [command, ...rest] = words;
  if (command === 'serve' || command === 'health') return runNative(words);
  if (command === 'help' || words.includes('--help') || words.includes('-h')) return printHelp();
  if (words.includes('--version')) return console.log(`celltex ${VERSION}`);
  if (command === 'sign') return signCommand(rest);
  // Any other message could quote the key.
  if (words.some((word) => word.startsWith('--sign-key'))) {
    throw new CelltexError("A key's flag goes after serve or sign. See --help.");
  }
  if (command === 'render') return render(rest);
  if (command === 'bake') return (await import('./cli-bake.js')).bake(rest);
  const fault = command
    ? `Unknown command ${JSON.stringify(command)}.`
    : 'Name a command: render, bake, sign or serve.';
  throw new CelltexError(`${fault} See --help.`);
}

try {
  await run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof CelltexError)) throw error;
  console.error(`celltex: ${error.detail}`);
  process.exitCode = error.status === 400 ? 2 : 1;
}
