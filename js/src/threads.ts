// The places where an engine can run: a worker of either kind, or the calling thread.

import { workerText } from "./embedded.js";
import { startEngine } from "./engine.js";
import { compiledModule } from "./module.js";
import type { FromWorker, Outcome, Request, ToWorker } from "./protocol.js";
import type { Progress } from "./types.js";

/** An engine that takes one request at a time. */
export interface Thread {
  run(request: Request, onProgress: (progress: Progress) => void): Promise<Outcome>;
  /** Frees its memory. A request that is under way rejects. */
  close(): void;
}

/** What the workers of browsers and of Node have in common. */
interface Port {
  post(message: ToWorker, transfer: ArrayBuffer[]): void;
  /** An idle worker must not keep Node from ending. */
  setBusy(isBusy: boolean): void;
  terminate(): void;
}

type Spawn = (hear: (message: FromWorker) => void) => Port;

export async function callingThread(): Promise<Thread> {
  const engine = await startEngine(await compiledModule());
  return { run: async (request, onProgress) => engine(request, onProgress), close() {} };
}

/** The first kind of worker that starts; or the calling thread, where there are no workers. */
export async function workerThread(): Promise<Thread> {
  const spawns = [
    ...(globalThis.process?.getBuiltinModule === undefined ? [] : [inNode]),
    ...(globalThis.Worker === undefined ? [] : [fromFile, fromBlob]),
  ];
  if (spawns.length === 0) return callingThread();
  let cause;
  for (const spawn of spawns) {
    try {
      // oxlint-disable-next-line no-await-in-loop -- each is tried only if the last has failed
      return await connect(spawn);
    } catch (error) {
      cause = error;
    }
  }
  const advice =
    "allow worker-src 'self' or blob: in the content security policy, or pass worker: false";
  throw new Error(`hexfdp cannot start its worker; ${advice}`, { cause });
}

async function connect(spawn: Spawn): Promise<Thread> {
  let hear: ((message: FromWorker) => void) | undefined;
  const port = spawn((message) => hear?.(message));
  // The module is compiled while the worker starts. A failure is heard when a request is run.
  compiledModule().catch(() => {});
  let failure: { thrown: unknown } | undefined;

  /** Waits until the worker is ready or has an outcome. */
  const answer = (onProgress?: (progress: Progress) => void) =>
    new Promise<Outcome | undefined>((resolve, reject) => {
      port.setBusy(true);
      hear = (message) => {
        try {
          if (message !== "ready" && "progress" in message) return onProgress?.(message.progress);
          if (message !== "ready" && "thrown" in message) throw message.thrown;
          resolve(message === "ready" ? undefined : message.outcome);
        } catch (error) {
          reject(error);
        }
        hear = undefined;
        port.setBusy(false);
      };
    });

  const close = () => {
    failure = { thrown: new Error("the worker was ended") };
    hear?.(failure);
    port.terminate();
  };
  await answer().catch((error: unknown) => {
    close();
    throw error;
  });
  return {
    close,
    async run(request, onProgress) {
      const module = await compiledModule();
      if (failure) throw failure.thrown;
      const buffers = Object.values(request.parts).flatMap((part) => part?.buffer ?? []);
      port.post({ module, request }, buffers as ArrayBuffer[]);
      return (await answer(onProgress))!;
    },
  };
}

/**
 * This suits the strictest policies. Bundlers that know the very expression copy the file. With the
 * others, its name must not be that of a user's own worker.
 */
const fromFile: Spawn = (hear) =>
  inBrowser(new Worker(new URL("./hexfdp-worker.js", import.meta.url), { type: "module" }), hear);

/** For the other bundlers, and for a package on another origin, whose files cannot be workers. */
const fromBlob: Spawn = (hear) => {
  blobAddress ??= URL.createObjectURL(new Blob([workerText], { type: "text/javascript" }));
  return inBrowser(new Worker(blobAddress), hear);
};
let blobAddress: string | undefined;

function inBrowser(worker: Worker, hear: (message: FromWorker) => void): Port {
  worker.addEventListener("message", ({ data }) => hear(data));
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    hear({ thrown: new Error(event.message ?? "the worker did not load") });
  });
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    setBusy() {},
    terminate: () => worker.terminate(),
  };
}

const inNode: Spawn = (hear) => {
  const threads = globalThis.process.getBuiltinModule("node:worker_threads");
  const worker = new threads.Worker(workerText, { eval: true, execArgv: [] });
  worker.on("message", hear).on("error", (thrown) => hear({ thrown }));
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
};
