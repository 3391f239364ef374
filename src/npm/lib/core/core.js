// Runs the C core. host.h describes the other side.

import { compileCore } from '#load';

import { CelltexError } from './error.js';
import { walkJson } from './json.js';
import { lazy } from './lazy.js';

/**
 * One part of a texture's parameters: which `read_*` of module_wasm.c takes it, and its text.
 * @typedef {['query' | 'body' | 'sites' | 'path' | 'input' | 'output', string | Uint8Array]} Input
 * @typedef {Record<string, any>} Facts What a call reported. "a.b" becomes `facts.a.b`.
 * @typedef {(piece: Uint8Array, facts: Facts) => void} Write The piece is valid only in the call.
 */

/** The server's HTTP status for each enum celltex_status that can occur here. */
const STATUSES = [200, 400, 400, 503];
/** WebAssembly memory never shrinks, so an instance that has grown past this is dropped. */
const KEPT_BYTES = 64 * 2 ** 20;
const WASI_NOT_IMPLEMENTED = 52;

export class Core {
  #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  /** @type {Facts} */
  #facts = {};
  /** @type {Write} */
  #write = () => {};
  #exports;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    /** @type {Record<string, (...numbers: number[]) => number | void>} */
    const host = {
      text: (name, text) => this.#note(name, this.#textAt(text)),
      number: (name, number) => this.#note(name, number),
      write: (at, size) => this.#write(this.#memory.subarray(at, at + size), this.#facts),
      parse: (text) => this.#parse(this.#textAt(text)),
      power: Math.pow,
      numeral: (text) => Number(this.#textAt(text)),
    };
    // libc's printf links the functions for files, but the core never calls them.
    const system = new Proxy({}, { get: () => () => WASI_NOT_IMPLEMENTED });
    const instance = new WebAssembly.Instance(module, { host, wasi_snapshot_preview1: system });
    this.#exports = /** @type {Record<string, any>} */ (instance.exports);
    this.#exports._initialize();
  }

  get #memory() {
    return new Uint8Array(this.#exports.memory.buffer);
  }

  get isLarge() {
    return this.#memory.length > KEPT_BYTES;
  }

  /** @param {number} at */
  #textAt(at) {
    return this.#decoder.decode(this.#memory.subarray(at, this.#memory.indexOf(0, at)));
  }

  /**
   * @param {number} nameAt
   * @param {string | number} value
   */
  #note(nameAt, value) {
    const [name, member] = this.#textAt(nameAt).split('.');
    this.#facts[name] = member ? { ...this.#facts[name], [member]: value } : value;
  }

  /**
   * Copies into the module's heap, with a NUL after it.
   * @param {string | Uint8Array} content
   */
  #copy(content) {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    const at = /** @type {number} */ (this.#exports.malloc(bytes.length + 1));
    if (!at) throw new RangeError('the parameters do not fit in memory');
    this.#memory.set(bytes, at);
    this.#memory[at + bytes.length] = 0;
    return { at, size: bytes.length };
  }

  /** @param {string} json */
  #parse(json) {
    const copy = (/** @type {string | undefined} */ text) =>
      text === undefined ? 0 : this.#copy(text).at;
    walkJson(json, (parent, kind, { name, text, number }) =>
      this.#exports.json_add(parent, kind, copy(name), copy(text), number),
    );
  }

  /**
   * Calls an export, and throws if it returns a failure.
   * @param {string} name
   * @param {number[]} numbers
   */
  call(name, ...numbers) {
    this.#facts = {};
    const status = this.#exports[name](...numbers);
    const { detail, parameter } = this.#facts;
    if (status) throw new CelltexError(detail, { parameter, status: STATUSES[status] ?? 500 });
    return this.#facts;
  }

  /**
   * Calls an export with the address and size of a copy of `content`, and then `numbers`.
   * @param {string} name
   * @param {string | Uint8Array} content
   * @param {number[]} numbers
   */
  send(name, content, ...numbers) {
    // C would take a NUL for the end. Encoded, it is refused with the server's words.
    const isUrl = name !== 'read_body' && typeof content === 'string';
    const { at, size } = this.#copy(isUrl ? content.replaceAll('\0', '%00') : content);
    try {
      return this.call(name, at, size, ...numbers);
    } finally {
      this.#exports.free(at);
    }
  }

  /**
   * Makes these the texture at hand, and describes it.
   * @param {Input[]} inputs
   */
  read(inputs) {
    this.call('begin');
    for (const [kind, content] of inputs) this.send(`read_${kind}`, content);
    return this.call('finish');
  }

  /**
   * Renders the texture at hand: as RGBA if `raw`, and otherwise as its format's row does.
   * @param {boolean} raw
   * @param {Write} write
   */
  render(raw, write) {
    this.#write = write;
    try {
      this.call('render', Number(raw));
    } finally {
      this.#write = () => {};
    }
  }
}

let compiled = lazy(compileCore);
/** @type {Core | undefined} */
let idle;

/**
 * For `npx celltex serve`, whose module has more exports. Call it before any other use.
 * @param {WebAssembly.Module} module
 */
export function replaceModule(module) {
  compiled = async () => module;
}

/**
 * Lends the core to `work`, which must not wait for anything.
 * @template T
 * @param {(core: Core) => T} work
 */
export async function withCore(work) {
  const module = await compiled();
  const core = (idle ??= new Core(module));
  try {
    return work(core);
  } catch (cause) {
    if (cause instanceof CelltexError) throw cause;
    idle = undefined; // its C code was cut short, so its heap cannot be trusted
    const status = cause instanceof RangeError ? 503 : 500;
    throw new CelltexError(`The render failed: ${cause}`, { status, cause });
  } finally {
    if (core.isLarge) idle = undefined;
  }
}
