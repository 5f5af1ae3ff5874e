// build.js writes this file's code.

/** The whole of worker.js. */
export const workerText: string;
