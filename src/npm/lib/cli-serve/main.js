// `npx celltex serve` where there is no native celltex: the same routes, from WebAssembly.
// This thread reads requests and sends answers, and pool.js renders on others.

import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { availableParallelism } from 'node:os';

import { loadKeys } from '../cli-sign.js';
import { Core, replaceModule } from '../core/core.js';
import { CelltexError } from '../core/error.js';
import { wrap } from '../cli-wrap.js';
import { Pool } from './pool.js';
import { Renders } from './renders.js';
import { listenerOf } from './routes.js';

/** The other flags tune parts that only the native server has. */
const FLAGS = [
  ...['host', 'port', 'threads', 'cache-mb', 'cors-origin', 'sign-key', 'sign-key-file'],
  ...['max-side', 'max-pixels', 'max-webp-pixels', 'max-points', 'max-cost-ms'],
  ...['max-body-kb', 'max-url-kb', 'queue', 'deadline-ms'],
];
/** Each thread has a module's memory of its own, and a browser asks for six files at a time. */
const MOST_DEFAULT_THREADS = 6;
/** Beside the longest URL, as in the native server. */
const HEADER_KB = 32;

const fileNamed = (/** @type {string} */ name) => readFile(new URL(name, import.meta.url));

/** @param {Core} core */
function printHelp(core) {
  console.log('celltex serve [FLAG...] serves textures over HTTP, with a playground at /.\n');
  for (const flag of FLAGS) {
    const { initial, variable, help } = core.send('describe_setting', flag);
    process.stdout.write(`  --${flag} ${initial || "''"}  (${variable})\n${wrap(help, '      ')}`);
  }
}

/**
 * The core keeps them, for the limits.
 * @param {Core} core
 * @param {string[]} words
 */
function readSettings(core, words) {
  for (const word of words) core.send('add_flag', word);
  for (const [name, value] of Object.entries(process.env)) {
    if (/^(CELLTEX_|PORT$)/.test(name)) core.send('add_variable', `${name}=${value}`);
  }
  const { values, given = {}, origin } = core.call('read_settings');
  for (const flag of Object.keys(given).filter((name) => !FLAGS.includes(name))) {
    console.error(`celltex: --${flag} has no effect here; it needs the native celltex.`);
  }
  return { values, given, origin };
}

/**
 * @param {import('node:http').Server} server
 * @param {Record<string, any>} values
 */
async function listen(server, { host, port }) {
  await once(server.listen(port, host), 'listening').catch(({ code }) => {
    const cause = code === 'EADDRINUSE' ? 'Address already in use' : code;
    const flag = code === 'EADDRINUSE' || code === 'EACCES' ? 'port' : 'host';
    const detail = `Cannot listen on ${host} port ${port}: ${cause}. Choose another --${flag}.`;
    throw new CelltexError(detail, { status: 500 });
  });
  const bound = /** @type {import('node:net').AddressInfo} */ (server.address());
  return `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`;
}

/** @param {string[]} words */
export async function serve(words) {
  const module = await WebAssembly.compile(await fileNamed('server.wasm'));
  replaceModule(module);
  const core = new Core(module);
  if (words.includes('--help') || words.includes('-h')) return printHelp(core);
  const { values, given, origin } = readSettings(core, words);
  const valueOf = (/** @type {string} */ flag) => (given[flag] ? values[flag] : undefined);
  const keys = await loadKeys(valueOf('sign-key'), valueOf('sign-key-file'));
  // With two, a slow picture does not hold up the rest.
  const usual = Math.min(Math.max(availableParallelism(), 2), MOST_DEFAULT_THREADS);
  const pool = new Pool(module, values.threads || usual, values.queue, values['deadline-ms']);
  const documents = {
    '/presets': String(await fileNamed('presets.json')),
    '/openapi.json': String(await fileNamed(keys.length ? 'openapi-signed.json' : 'openapi.json')),
  };
  const renders = new Renders(pool, values['cache-mb'] * 2 ** 20);
  const server = createServer(
    { maxHeaderSize: (values['max-url-kb'] + HEADER_KB) * 1024, keepAliveTimeout: 75_000 },
    listenerOf({ core, values, origin, keys, documents, renders }),
  );
  const url = await listen(server, values);
  // Nothing is lost by stopping at once: it keeps no log, and is nobody's origin server.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0));
  console.log(`celltex listening on ${url}`);
}
