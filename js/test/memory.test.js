import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

/** What `body` prints in a process of its own, which must also end by itself. */
function printed(body, ...flags) {
  const script = `import { layout } from "hexfdp"; import { grid } from "./test/graphs.js"; ${body}`;
  const words = [...flags, "--input-type=module", "--eval", script];
  return execFileSync(process.execPath, words, {
    cwd: `${import.meta.dirname}/..`,
    encoding: "utf8",
  });
}

test("a hundred calls use one instance, whose memory does not grow", () => {
  const sizes = printed(`
    const { instantiate } = WebAssembly, instances = [];
    WebAssembly.instantiate = async (...given) => instances[instances.push(await instantiate(...given)) - 1];
    for (let call = 0; call < 110; call++) {
      await layout(grid(60), { worker: false, sizes: call % 10 ? undefined : 5 });
      if (call % 100 === 9) console.log(instances.map(({ exports }) => exports.memory.buffer.byteLength).join());
    }`);
  assert.match(sizes, /^(\d+)\n\1\n$/);
});

test("a hundred calls in the worker, some aborted, do not grow the process", () => {
  // Keeping each call's edges and answer would take 160 MB.
  const growth = printed(
    `const graph = { vertexCount: 50_000, edges: new Uint32Array(200_000) };
    const after = async (calls) => {
      for (let call = 0; call < calls; call++) {
        const controller = new AbortController(), onProgress = () => call % 10 || controller.abort();
        await layout(graph, { signal: controller.signal, onProgress }).catch((error) => error.name === "AbortError" || Promise.reject(error));
      }
      gc();
      return process.memoryUsage.rss() / 1e6;
    };
    const before = await after(30);
    console.log(await after(100) - before);`,
    "--expose-gc",
  );
  assert.ok(Number(growth) < 50, `${growth} MB`);
});

test("memory that runs out in the midst of a layout rejects it, and the next call works", () => {
  const said = printed(
    `for (const worker of [true, false]) {
      await layout(grid(700), { worker }).catch((error) => console.log(error.message));
      console.log((await layout(grid(3), { worker })).positions.length);
    }`,
    "--wasm-max-mem-pages=600",
  );
  assert.match(said, /^(the graph is too large for the memory.*\n18\n){2}$/);
});
