// Calls take turns on one engine, which is replaced when it is spent or a call is aborted.

import type { Outcome, Request } from "./protocol.js";
import { type Thread, callingThread, workerThread } from "./threads.js";
import type { Progress, RunOptions } from "./types.js";

class Queue {
  readonly #open: () => Promise<Thread>;
  #thread?: Thread;
  #last: Promise<void> = Promise.resolve();

  constructor(open: () => Promise<Thread>) {
    this.#open = open;
  }

  add(request: Request, options: RunOptions): Promise<Outcome> {
    const turn = this.#last.then(() => this.#run(request, options));
    this.#last = turn.then(ignore, ignore);
    return turn;
  }

  async #run(request: Request, { signal, onProgress }: RunOptions): Promise<Outcome> {
    signal?.throwIfAborted();
    const thread = (this.#thread ??= await this.#open());
    signal?.throwIfAborted();
    // On the calling thread, this is the only moment at which an abort can be seen.
    const tell = (progress: Progress) => {
      onProgress?.(progress);
      signal?.throwIfAborted();
    };
    let outcome: Outcome | undefined;
    signal?.addEventListener("abort", thread.close);
    try {
      return (outcome = await thread.run(request, tell));
    } finally {
      signal?.removeEventListener("abort", thread.close);
      if (!outcome || outcome.isSpent || signal?.aborted) {
        thread.close();
        this.#thread = undefined;
      }
    }
  }
}

const [inWorker, here] = [new Queue(workerThread), new Queue(callingThread)];

function ignore(): void {}

/** Runs a request, whose arrays it takes over. An abort rejects at once, even while others go first. */
export async function submit(request: Request, { signal, onProgress, worker }: RunOptions) {
  signal?.throwIfAborted();
  const { answer, error, warnings } = await new Promise<Outcome>((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    (worker === false ? here : inWorker)
      .add(request, { signal, onProgress })
      .finally(() => signal?.removeEventListener("abort", abort))
      .then(resolve, reject);
  });
  if (!answer) throw new RangeError(error);
  return { answer, warnings };
}
