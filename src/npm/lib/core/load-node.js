// Compiles WebAssembly in Node. load-web.js does so everywhere else.

/** @param {string} base64 */
export const compileEmbedded = (base64) => WebAssembly.compile(Buffer.from(base64, 'base64'));

/** Servers are often bundled, and their bundlers would leave celltex.wasm behind. */
export const compileCore = async () => compileEmbedded((await import('../embedded/core.js')).wasm);
