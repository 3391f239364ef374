import type { Options } from './options.js';

export type { Options };

/** Parameters as an object, as a query such as "seed=7&tile=1", or as a texture's whole URL. */
export type Texture = Options | string | URL | URLSearchParams;

// Spelt this way, each array is backed by an ArrayBuffer in every version of TypeScript.
type Bytes = ReturnType<Uint8Array['slice']>;
type Samples8 = ReturnType<Uint8ClampedArray['slice']>;
type Samples16 = ReturnType<Uint16Array['slice']>;

export interface Pixels<Samples = Samples8> {
  /** Red, green, blue and alpha, not premultiplied, in rows from the top. */
  data: Samples;
  width: number;
  height: number;
}

export interface Description {
  /** The query that every spelling of this texture reduces to. */
  canonical: string;
  format: NonNullable<Options['format']>;
  /** The file's media type, such as "image/png". */
  type: string;
  /** In pixels, `dpr` included. */
  width: number;
  height: number;
  depth: 8 | 16;
}

/**
 * The texture's URL on the server at `base`, which defaults to "/". It is safe in CSS and in
 * `srcset`. This loads no WebAssembly, so it does not check the values: `describe` does.
 */
export function url(options?: Options, base?: string | URL): string;

/**
 * Checks a texture's URL and adds its signature, for a server that has the same key. Of several
 * keys the first signs, and the default is the variable CELLTEX_SIGN_KEY. The result is safe in CSS
 * and in `srcset`. Never call it in a visitor's browser, where the key could be read.
 */
export function sign(url: string | URL, key?: string | readonly string[]): Promise<string>;

/**
 * Raw pixels, for `new ImageData(data, width, height)`. With `depth` 16, a Uint16Array. `into` is
 * filled in place of a new array, and must have the same type and length.
 */
export function pixels(
  texture: Options & { depth: 16 | '16' },
  options?: { into?: Uint16Array },
): Promise<Pixels<Samples16>>;
export function pixels(texture?: Texture, options?: { into?: Uint8ClampedArray }): Promise<Pixels>;

/** The bytes of a file in the texture's `format`. */
export function render(texture?: Texture): Promise<Bytes>;

/** Checks the parameters and says what they give, without rendering. */
export function describe(texture?: Texture): Promise<Description>;

/** A refusal or a failure, in the server's words. */
export class CelltexError extends Error {
  /** What is wrong and how to fix it. The same as `message`. */
  readonly detail: string;
  /** The parameter at fault, if there is one. */
  readonly parameter: string | undefined;
  /** As in HTTP: 400 for bad input or a limit, 503 for lack of memory, otherwise 500. */
  readonly status: number;
}
