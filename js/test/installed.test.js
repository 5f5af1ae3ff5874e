import assert from "node:assert/strict";
import { readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";

import { build, createServer } from "vite";

import { crossings, grid, overlaps, points } from "./graphs.js";
import { JS, install, launch, run, serve } from "./installed.js";

const folder = install();
const browser = await launch();
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

const mesh = { ...grid(12), edges: [...grid(12).edges] };
const script = `const { layout } = await import("hexfdp");
  console.log(JSON.stringify([...(await layout(${JSON.stringify(mesh)})).positions]));`;
const expected = JSON.parse(run(folder, "node", "--input-type=module", "--eval", script));

const STRICT = "default-src 'none'; img-src data:; script-src 'self' 'wasm-unsafe-eval'";
const policy = (text) => ({ "content-security-policy": text });
const byPath = (origin) => (text) =>
  text.replace(
    /"hexfdp\/?(\w*)"/g,
    (_, name) => `"${origin}/node_modules/hexfdp/dist/${name || "index"}.js"`,
  );

async function open(context, address) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 800 } });
  context.after(() => page.close());
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(address);
  return { page, errors };
}

const drawn = (page, options) =>
  page.evaluate(
    async ([graph, own]) => [...(await hexfdp.layout(graph, own)).positions],
    [mesh, options],
  );

/** The page gets Node's very drawing, from a worker whose address starts with `kind`. */
async function check(context, address, kind = "http") {
  const { page, errors } = await open(context, address);
  assert.deepEqual(await drawn(page), expected);
  assert.deepEqual(
    page.workers().map((worker) => worker.url().slice(0, 4)),
    [kind],
  );
  assert.deepEqual(errors, []);
  return page;
}

test("in Node", () => {
  assert.equal(crossings(mesh, points(expected)), 0);
});

test("the manual's examples run", () => {
  const manual = readFileSync(join(JS, "../docs/javascript.md"), "utf8");
  const examples = [...manual.matchAll(/^```js\n(.*?)^```/gms)];
  assert.ok(examples.length >= 5);
  for (const [, code] of examples) run(folder, "node", "--input-type=module", "--eval", code);
});

test("the package has the workspace's version, its licences, and no dependency", () => {
  const installed = join(folder, "node_modules/hexfdp");
  const { version, dependencies, peerDependencies } = JSON.parse(
    readFileSync(join(installed, "package.json")),
  );
  assert.ok(readFileSync(join(JS, "../Cargo.toml"), "utf8").includes(`\nversion = "${version}"`));
  assert.deepEqual([dependencies, peerDependencies], [undefined, undefined]);
  assert.deepEqual(readdirSync(installed), [
    "LICENSE",
    "README.md",
    "THIRD-PARTY-LICENSES.txt",
    "dist",
    "package.json",
  ]);
});

test("its types fit the real libraries'", () => {
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  assert.equal(run(folder, join(JS, "node_modules/.bin/tsc"), ...flags, "types.ts"), "");
});

test("from a static server, where the page goes on while it works, and can abort it", async (context) => {
  const page = await check(context, await serve(context, folder, {}, byPath("")));
  const heard = await page.evaluate(async () => {
    const edges = Uint32Array.from({ length: 2e6 }, (_, at) => (at % 2 ? at >> 3 : at >> 1));
    const controller = new AbortController();
    const events = [];
    const onProgress = () =>
      events.push("progress") === 1 && requestAnimationFrame(() => controller.abort());
    await hexfdp
      .layout({ vertexCount: 1e6, edges }, { signal: controller.signal, onProgress })
      .catch(({ name }) => events.push(name));
    await hexfdp
      .layout({ vertexCount: 2e9, edges: [] })
      .catch(({ message }) => events.push(message));
    return events.slice(-2).join();
  });
  assert.match(heard, /^AbortError,.*memory/);
  assert.deepEqual(await drawn(page), expected);
});

test("Cytoscape's labels get room, within and on compound nodes", async (context) => {
  const { page, errors } = await open(context, await serve(context, folder, {}, byPath("")));
  const boxes = await page.evaluate(async () => {
    const paths = ["cytoscape/dist/cytoscape.esm.mjs", "hexfdp/dist/cytoscape.js"];
    const [cytoscape, extension] = await Promise.all(
      paths.map(async (path) => (await import(`/node_modules/${path}`)).default),
    );
    cytoscape.use(extension);
    const parents = [0, 1, 2, 3].map((at) => ({ id: `Group ${at}` }));
    const nodes = Array.from({ length: 24 }, (_, at) => ({
      id: `A long name ${at}`,
      parent: parents[at % 6]?.id,
    }));
    const edges = nodes.slice(1).map(({ id }, at) => ({ source: id, target: nodes[at >> 1].id }));
    const container = document.body.appendChild(document.createElement("div"));
    container.style.height = "760px";
    const elements = [...parents, ...nodes, ...edges].map((data) => ({ data }));
    const style = [{ selector: "node", style: { label: "data(id)" } }];
    const cy = cytoscape({ container, elements, style, layout: { name: "hexfdp" } });
    await cy.promiseOn("layoutstop");
    return [cy.nodes().orphans(), cy.nodes(":childless")].map((set) =>
      set.map((node) => node.boundingBox()),
    );
  });
  await page.screenshot({ path: process.env.HEXFDP_SCREENSHOTS?.concat("/cytoscape.png") });
  for (const set of boxes) {
    const centres = set.map(({ x1, y1, w, h }) => [x1 + w / 2, y1 + h / 2]);
    assert.equal(
      overlaps(
        centres,
        set.map(({ w, h }) => [w, h]),
      ),
      0,
    );
  }
  assert.deepEqual(errors, []);
});

test("from another origin", async (context) => {
  const origin = await serve(context, folder, { "access-control-allow-origin": "*" });
  await check(context, await serve(context, folder, {}, byPath(origin)), "blob");
});

test("under a strict content security policy", async (context) => {
  await check(context, await serve(context, folder, policy(STRICT), byPath("")));
});

test("a policy that is too strict gets advice", async (context) => {
  const under = async (text) =>
    (await open(context, await serve(context, folder, policy(text), byPath("")))).page;
  await assert.rejects(drawn(await under("script-src 'self'")), /needs .*'wasm-unsafe-eval'/);
  const page = await under(`${STRICT}; worker-src 'none'`);
  await assert.rejects(drawn(page), /cannot start its worker; .* or pass worker: false/);
  assert.deepEqual(await drawn(page, { worker: false }), expected);
});

test("in Vite's development server", async (context) => {
  const server = await createServer({
    root: folder,
    logLevel: "error",
    server: { host: "127.0.0.1" },
  });
  context.after(() => server.close());
  await check(context, (await server.listen()).resolvedUrls.local[0]);
});

test("in Vite's production build, also under a strict policy", async (context) => {
  await build({ root: folder, logLevel: "error" });
  await check(context, await serve(context, join(folder, "dist"), policy(STRICT)));
});

test("the example draws 50,000 vertices with Sigma", async (context) => {
  await build({ root: join(folder, "example"), logLevel: "error" });
  const { page, errors } = await open(context, await serve(context, join(folder, "example/dist")));
  await page.getByText(/50000 vertices and \d+ edges, laid out in/).waitFor();
  const picture = await page.screenshot({
    path: process.env.HEXFDP_SCREENSHOTS?.concat("/sigma.png"),
  });
  // A blank page compresses to a few kilobytes.
  assert.ok(picture.length > 100_000, `${picture.length} bytes`);
  assert.deepEqual(errors, []);
});
