// Builds the package. In dist/ are the scripts with their types, the worker, and the WebAssembly module
// within a script.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

process.chdir(import.meta.dirname);

/**
 * `npm pack --json` has the standard output to itself.
 * @param {string} program
 * @param {string[]} words
 */
function run(program, ...words) {
  execFileSync(program, words, { stdio: ["ignore", 2, 2] });
}

/** @returns {Promise<string>} */
async function packModule() {
  run("../scripts/wasm-cargo", "build", "--quiet", "--locked", "--profile", "wasm");
  const target = resolve("..", process.env.CARGO_TARGET_DIR ?? "target");
  const built = `${target}/wasm/wasm32-unknown-unknown/wasm/hexfdp_wasm.wasm`;
  // By name, the copies of a generic function lie side by side, where gzip sees that they are alike.
  const passes = ["--reorder-functions-by-name", "--strip-debug", "--strip-producers"];
  run("node_modules/.bin/wasm-opt", built, ...passes, "--output", `${built}.sorted`);
  const { gzipAsync } = await import("@gfx/zopfli");
  return Buffer.from(
    await gzipAsync(readFileSync(`${built}.sorted`), { blocksplittingmax: 0 }),
  ).toString("base64");
}

/** One script that imports and exports nothing, so that it also runs from a string. */
function joinWorker() {
  const texts = ["engine", "hexfdp-worker"].map((name) => readFileSync(`dist/${name}.js`, "utf8"));
  return texts.join("").replace(/^import .*\n|^export /gm, "");
}

if (!existsSync("node_modules/.bin/wasm-opt")) {
  // npm hands its own flags on in the environment.
  run("npm", "ci", "--include=dev", "--dry-run=false", "--no-audit", "--no-fund");
}
const packed = await packModule();
rmSync("dist", { recursive: true, force: true });
run("node_modules/.bin/tsc");
const worker = joinWorker();
writeFileSync("dist/hexfdp-worker.js", worker);
writeFileSync(
  "dist/embedded.js",
  `export const workerText = ${JSON.stringify(worker)};\nexport const packedModule = "${packed}";\n`,
);
copyFileSync("../LICENSE", "LICENSE");
copyFileSync("../docs/javascript.md", "README.md");
