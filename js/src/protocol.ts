// What passes between the calling thread and the engine.

import type { Progress } from "./types.js";

/** The module asks for these by name: see wasm/src/request.rs. */
export type Parts = Record<
  string,
  Uint8Array | Uint32Array | Int32Array | Float64Array | undefined
>;

export interface Request {
  task: "layout" | "communities";
  parts: Parts;
}

export interface Outcome {
  answer?: ArrayBuffer;
  error?: string;
  warnings: string[];
  /** Whether this engine is not to be used again. */
  isSpent: boolean;
}

export type ToWorker = { module: WebAssembly.Module; request: Request };

export type FromWorker =
  "ready" | { progress: Progress } | { outcome: Outcome } | { thrown: unknown };
