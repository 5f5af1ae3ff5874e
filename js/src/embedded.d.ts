// build.js writes this file's code.

/** The WebAssembly module, gzipped and in base 64. */
export const packedModule: string;

/** The whole of hexfdp-worker.js. */
export const workerText: string;
