// build.js writes this file's code.

/** The WebAssembly module, gzipped and in base 64. */
export const packedModule: string;
