// Keeps the view and the query in the address, after the `#`. Anything in it may be nonsense.

import { emptyQuery, isBounded } from "./query.js";

/** @typedef {import("./query.js").Query} AddressQuery */

/**
 * @param {import("./graph.js").Graph} graph @param {import("./camera.js").Camera} camera
 * @param {AddressQuery} query
 */
export function writeAddress(graph, camera, query) {
  const { coloring, bundled, degree, weight, conditions, shades, edgeShades, seeds, hops } = query;
  const zoom = camera.scale / camera.fitScale;
  const hasMoved = Math.abs(zoom - 1) > 1e-9 || camera.center.some((at) => at !== 0);
  const fields = {
    view: hasMoved && numberList([zoom, ...camera.center]),
    axes: camera.axes[0][0] * camera.axes[1][1] < 1 && numberList(camera.axes.flat()),
    color: coloring > 0 && graph.about.colorings[coloring].name,
    straight: bundled !== emptyQuery(graph).bundled && "1",
    degree: isBounded(degree) && degree.join("_"),
    weight: isBounded(weight) && weight.join("_"),
    where: conditions.length > 0 && JSON.stringify(conditions),
    only: shades.join("_"),
    edges: edgeShades.join("_"),
    select: packedRuns(seeds),
    hops: seeds.length > 0 && String(hops),
  };
  const given = Object.entries(fields).flatMap(([key, text]) => (text ? [[key, text]] : []));
  const hash = given.length > 0 ? `#${new URLSearchParams(given)}` : "";
  try {
    if (hash !== location.hash) history.replaceState(null, "", location.href.split("#")[0] + hash);
  } catch {
    // A page inside a notebook's frame may have no address that it can change.
  }
}

/**
 * Sets the camera, and returns the query.
 * @param {import("./graph.js").Graph} graph @param {import("./camera.js").Camera} camera
 * @returns {AddressQuery}
 */
export function readAddress(graph, camera) {
  const fields = new URLSearchParams(location.hash.slice(1));
  const numbers = (/** @type {string} */ key) =>
    (fields.get(key) ?? "").split("_").map(Number.parseFloat);
  const shadesIn = (/** @type {string} */ key) => numbers(key).filter(Number.isInteger);
  const [[zoom, ...center], axes] = [numbers("view"), numbers("axes")];
  camera.fit();
  if (graph.isSpatial && axes.length === 9 && axes.every((x) => Math.abs(x) <= 1)) {
    camera.axes = [0, 3, 6].map((at) => axes.slice(at, at + 3));
  }
  if (zoom > 0 && center.length === 3 && center.every((at) => Math.abs(at) < 1e3)) {
    camera.zoom(zoom);
    camera.center = center;
  }
  return {
    coloring: Math.max(
      graph.about.colorings.findIndex(({ name }) => name === fields.get("color")),
      0,
    ),
    bundled: emptyQuery(graph).bundled && !fields.has("straight"),
    degree: boundsOf(numbers("degree")),
    weight: boundsOf(graph.weights.length > 0 ? numbers("weight") : []),
    conditions: conditionsIn(fields.get("where"), graph),
    shades: shadesIn("only"),
    edgeShades: graph.edgeShades.length > 0 ? shadesIn("edges") : [],
    seeds: unpackedRuns(fields.get("select") ?? "", graph.size),
    hops: Math.max(shadesIn("hops")[0] ?? 0, 0),
  };
}

/** @param {number[]} numbers */
function numberList(numbers) {
  return numbers.map((number) => Number(number.toPrecision(9))).join("_");
}

/** @param {unknown[]} values @returns {import("./query.js").Bounds} */
function boundsOf([least, most]) {
  return [
    Number.isFinite(least) ? Number(least) : null,
    Number.isFinite(most) ? Number(most) : null,
  ];
}

/** @param {string | null} text @param {import("./graph.js").Graph} graph */
function conditionsIn(text, graph) {
  try {
    /** @type {import("./query.js").Condition[]} */
    const conditions = JSON.parse(text ?? "[]");
    const known = conditions.filter(({ key }) => graph.attributes.keys.includes(key));
    return known.map(({ key, range, values }) =>
      range ? { key, range: boundsOf(range) } : { key, values: (values ?? []).map(String) },
    );
  } catch {
    return [];
  }
}

/** Each run of consecutive vertices as the gap before it and its length. @param {number[]} vertices */
function packedRuns(vertices) {
  /** @type {number[][]} */
  const runs = [];
  let next = 0;
  for (const vertex of Uint32Array.from(vertices).sort()) {
    if (vertex === next && runs.length > 0) runs[runs.length - 1][1]++;
    else runs.push([vertex - next, 1]);
    next = vertex + 1;
  }
  return runs
    .map(([gap, count]) => gap.toString(36) + (count > 1 ? `-${count.toString(36)}` : ""))
    .join(".");
}

/** @param {string} text @param {number} size The number of vertices. */
function unpackedRuns(text, size) {
  const vertices = [];
  let next = 0;
  for (const run of text.split(".")) {
    const [gap, count = 1] = run.split("-").map((digits) => Number.parseInt(digits, 36));
    next += gap;
    for (const end = Math.min(next + count, size); next < end; next++) vertices.push(next);
  }
  return vertices;
}
