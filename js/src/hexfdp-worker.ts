// The script of the worker, in a browser and in Node.

import { type Engine, startEngine } from "./engine.js";
import type { FromWorker, ToWorker } from "./protocol.js";

const parent = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort;
const port = (parent ?? globalThis) as unknown as MessagePort;
const reply = (message: FromWorker, transfer: ArrayBuffer[] = []) =>
  port.postMessage(message, transfer);

let engine: Engine | undefined;

port.addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  try {
    engine ??= await startEngine(data.module);
    const outcome = engine(data.request, (progress) => reply({ progress }));
    reply({ outcome }, outcome.answer && [outcome.answer]);
  } catch (thrown) {
    reply({ thrown });
  }
});
reply("ready");
