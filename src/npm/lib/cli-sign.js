// `npx celltex sign`, and the keys that it and `serve` take, as the native command reads them.

import { readFile, stat } from 'node:fs/promises';

import { CelltexError } from './core/error.js';
import { keyFromEnvironment, keysOf, sign } from './core/signature.js';

const MAX_FILE_BYTES = 4096;

/**
 * The file's name stays out of the messages: it may be a key, given to the wrong flag.
 * @param {string} path
 */
async function readKeyFile(path) {
  const refusal = `--sign-key-file must be UTF-8 text of at most ${MAX_FILE_BYTES} bytes.`;
  const bytes = await stat(path)
    .then((file) => (file.isCharacterDevice() ? undefined : readFile(path)))
    .catch(({ code }) => {
      throw new CelltexError(`Cannot read --sign-key-file: ${code}.`);
    });
  const text = bytes?.toString() ?? '\0';
  if (/[\0\ufffd]/.test(text) || Buffer.byteLength(text) > MAX_FILE_BYTES) {
    throw new CelltexError(refusal);
  }
  return text;
}

/**
 * @param {string} [key] the value of --sign-key
 * @param {string} [file] the value of --sign-key-file
 * @returns {Promise<string[]>} empty if neither they nor their variables are set
 */
export async function loadKeys(
  key = keyFromEnvironment(),
  file = process.env.CELLTEX_SIGN_KEY_FILE || undefined,
) {
  if (file === undefined) return key === undefined ? [] : keysOf(key, '--sign-key');
  if (key === undefined) return keysOf(await readKeyFile(file), '--sign-key-file');
  throw new CelltexError(
    '--sign-key and --sign-key-file, or their variables, are both set. Keep one.',
  );
}

/** @param {string[]} words */
export async function signCommand(words) {
  const urls = [];
  /** @type {Record<string, string | undefined>} */
  const flags = {};
  for (let i = 0; i < words.length; i++) {
    const [, flag, attached] = /^(--sign-key(?:-file)?)(?:=(.*))?$/s.exec(words[i]) ?? [];
    if (flag) flags[flag] = attached ?? words[++i];
    else if (!words[i].startsWith('-')) urls.push(words[i]);
    else throw new CelltexError('sign takes only URLs, and --sign-key or --sign-key-file.');
    if (flag && flags[flag] === undefined) throw new CelltexError(`${flag} needs a value.`);
  }
  const keys = await loadKeys(flags['--sign-key'], flags['--sign-key-file']);
  if (keys.length === 0) {
    throw new CelltexError(
      "sign needs the server's key. Set CELLTEX_SIGN_KEY, or give --sign-key-file.",
    );
  }
  if (urls.length === 0) {
    throw new CelltexError("sign needs a URL, such as '/texture?preset=lava'.");
  }
  console.log((await Promise.all(urls.map((url) => sign(url, keys)))).join('\n'));
}
