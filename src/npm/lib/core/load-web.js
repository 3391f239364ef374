// Finds and compiles WebAssembly files in browsers and workers.

export async function compileCore() {
  // Bundlers recognise this form, and copy the file.
  const url = new URL('../celltex.wasm', import.meta.url);
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP status ${response.status}`);
    // compileStreaming would refuse a host that does not know the type application/wasm.
    return await WebAssembly.compile(await response.arrayBuffer());
  } catch (cause) {
    const advice = "With Vite, add the plugin 'celltex/vite'. The browser needs WebAssembly SIMD.";
    throw new Error(`celltex cannot load ${url} (${cause}). ${advice}`, { cause });
  }
}

/** @param {string} base64 */
export function compileEmbedded(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return WebAssembly.compile(bytes);
}
