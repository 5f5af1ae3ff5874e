// Calls the WebAssembly module. The build joins this file with the worker, so it imports only types.

import type { Outcome, Parts, Request } from "./protocol.js";
import type { Progress } from "./types.js";

/** WebAssembly's memory never shrinks. An engine with more bytes than this is not used again. */
const MOST_KEPT_BYTES = 128 << 20;

/** The least step of progress that is told. */
const PROGRESS_STEP = 0.01;

const OUT_OF_MEMORY =
  "the graph is too large for the memory, of which WebAssembly has 4 GB at most";

/** Runs a request. An exception from `onProgress` passes through, and spends the engine. */
export type Engine = (request: Request, onProgress: (progress: Progress) => void) => Outcome;

/** What the engine is doing, and what it has said so far. */
interface Call extends Outcome {
  parts: Parts;
  onProgress: (progress: Progress) => void;
  told: number;
  panic?: string;
}

export async function startEngine(module: WebAssembly.Module): Promise<Engine> {
  const idle: Call = { parts: {}, onProgress() {}, told: -1, warnings: [], isSpent: false };
  let call = idle;

  // Addresses beyond 2 GB arrive as negative numbers.
  const bytes = (at: number, length: number) =>
    new Uint8Array(memory.buffer, at >>> 0, length >>> 0);
  const decoder = new TextDecoder();
  const text = (at: number, length: number) => decoder.decode(bytes(at, length));

  // See wasm/src/host.rs.
  const host: Record<string, (at: number, length: number, third: number) => unknown> = {
    length: (at, length) => call.parts[text(at, length)]?.byteLength ?? -1,
    copy(at, length, to) {
      const { buffer, byteOffset, byteLength } = call.parts[text(at, length)]!;
      bytes(to, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
    },
    progress(at, length, fraction) {
      if (call.told === 1 || fraction < Math.min(call.told + PROGRESS_STEP, 1)) return;
      call.told = fraction;
      call.onProgress({ phase: text(at, length), fraction });
    },
    warn: (at, length) => call.warnings.push(text(at, length)),
    fail: (at, length) => (call.error = text(at, length)),
    panicked: (at, length) => (call.panic = text(at, length)),
    answer: (at, length) => (call.answer = bytes(at, length).slice().buffer),
  };
  const { exports } = await WebAssembly.instantiate(module, { host });
  const memory = exports.memory as WebAssembly.Memory;

  return ({ task, parts }, onProgress) => {
    call = { ...idle, parts, onProgress, warnings: [] };
    try {
      (exports[task] as () => void)();
    } catch (trap) {
      if (!(trap instanceof WebAssembly.RuntimeError)) throw trap;
      call.error = explain(trap, call.panic);
      call.isSpent = true;
    }
    const { answer, error, warnings, isSpent } = call;
    call = idle;
    return {
      answer,
      error,
      warnings,
      isSpent: isSpent || memory.buffer.byteLength > MOST_KEPT_BYTES,
    };
  };
}

/** Rust stops with a bare trap if it gets no memory, and panics if a list would pass 2 GB. */
function explain(trap: Error, panic?: string): string {
  const isMemory = panic ? panic.includes("capacity overflow") : /unreachable/i.test(trap.message);
  return isMemory ? OUT_OF_MEMORY : `the engine failed; please report this graph: ${panic ?? trap}`;
}
