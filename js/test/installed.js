// A user's project outside the checkout, with the tarball installed; a server and a browser for it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join, resolve } from "node:path";

import { chromium } from "playwright-core";

export const JS = resolve(import.meta.dirname, "..");

export function run(cwd, program, ...words) {
  return execFileSync(program, words, { cwd, encoding: "utf8" });
}

/** With $HEXFDP_TARBALL, or else with what was last built. */
export function install() {
  const folder = mkdtempSync(join(tmpdir(), "hexfdp-"));
  const pack = () =>
    run(JS, "npm", "pack", "--silent", "--ignore-scripts", `--pack-destination=${folder}`);
  const tarball = process.env.HEXFDP_TARBALL ?? pack().trim();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--silent", "--offline", "--no-audit", resolve(folder, tarball));
  mkdirSync(join(folder, "node_modules/@types"));
  for (const name of ["graphology", "sigma", "cytoscape", "@types/d3-force"]) {
    symlinkSync(join(JS, "node_modules", name), join(folder, "node_modules", name));
  }
  cpSync(join(JS, "test/project"), folder, { recursive: true });
  cpSync(join(JS, "example"), join(folder, "example"), { recursive: true });
  return folder;
}

/** Serves files and no more, until the test ends. `rewrite` changes the page's script. */
export async function serve(context, folder, headers = {}, rewrite = (script) => script) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, url === "/" ? "index.html" : url);
    if (!existsSync(path)) return void response.writeHead(404).end();
    const type = extname(path) === ".html" ? "text/html" : "text/javascript";
    const text = readFileSync(path, "utf8");
    response
      .writeHead(200, { "content-type": type, ...headers })
      .end(url === "/page.js" ? rewrite(text) : text);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

export function launch() {
  const places = process.env.PATH.split(delimiter);
  const programs = places.flatMap((place) => [
    join(place, "chromium"),
    join(place, "chromium-browser"),
  ]);
  const executablePath = programs.find(existsSync);
  assert.ok(executablePath, "these tests need chromium on PATH");
  return chromium.launch({
    executablePath,
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
  });
}
