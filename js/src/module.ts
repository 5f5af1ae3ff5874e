// The WebAssembly module lies within a script, where no bundler or server can lose it.

import { packedModule } from "./embedded.js";

let module: Promise<WebAssembly.Module> | undefined;

/** Compiles it at the first call. Workers share the code, and what makes it faster later. */
export function compiledModule(): Promise<WebAssembly.Module> {
  return (module ??= compile());
}

async function compile(): Promise<WebAssembly.Module> {
  const bytes = await unpack(packedModule);
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    const needs = "WebAssembly with SIMD, and 'wasm-unsafe-eval' in any content security policy";
    throw new Error(`hexfdp needs ${needs}: ${cause}`, { cause });
  }
}

async function unpack(base64: string): Promise<Uint8Array<ArrayBuffer>> {
  // Node takes longer to load its web streams than to do all this.
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (zlib) return zlib.gunzipSync(globalThis.Buffer.from(base64, "base64"));

  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
