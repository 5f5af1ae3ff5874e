// Keeps the view and the query in the address, after the `#`. It names vertices and categories, so
// it holds for a page that is written again from changed data. Anything in it may be nonsense.

import { remembered } from "../data/memory.js";
import { lengthColumns } from "./connection.js";
import { digestOf, hashOf, verticesIn } from "./digest.js";
import { readOldFields } from "./old_address.js";
import { emptyQuery, isBounded } from "./query.js";

/** @typedef {import("../data/graph.js").Graph} Graph */
/** @typedef {import("../draw/camera.js").Camera} Camera */
/** @typedef {import("./query.js").Query} Query */

/** So many seeds are given by their ids, and more as a digest. */
const MOST_IDS = 20;
/** The digest of more seeds would be longer than browsers allow. */
export const MOST_KEPT_SEEDS = 120_000;

/** @param {Graph} graph @param {Camera} camera @param {Query} query */
export function writeAddress(graph, camera, query) {
  const zoom = camera.scale / camera.fitScale;
  const hasMoved = Math.abs(zoom - 1) > 1e-9 || camera.center.some((at) => at !== 0);
  const view = encodeFields({
    view: hasMoved && numberList([zoom, ...camera.center]),
    axes: !camera.isFacingFront && numberList(camera.axes.flat()),
    of: hasMoved && stampOf(graph),
  });
  const text = [encodedQuery(graph, query), view].filter(Boolean).join("&");
  const hash = text && `#${text}`;
  try {
    if (hash !== location.hash) history.replaceState(null, "", location.href.split("#")[0] + hash);
  } catch {
    // A page inside a notebook's frame may have no address that it can change.
  }
}

const encodedQuery = remembered((/** @type {Graph} */ graph, /** @type {Query} */ query) => {
  const { coloring, degree, weight, conditions, edgeConditions, seeds, way } = query;
  const [usual, { colorings, edgeColoring }] = [emptyQuery(graph), graph.about];
  const values = valuesOf(colorings[coloring]);
  const shadeOf = graph.shadesOf(coloring);
  // A community has no name that lasts, so its most important vertex stands for it.
  const members = query.shades
    .filter((shade) => !values.has(shade))
    .flatMap((shade) => graph.ranking.find((vertex) => shadeOf[vertex] === shade) ?? []);
  const ids = (/** @type {number[]} */ vertices) => vertices.map((vertex) => graph.names[vertex]);
  return encodeFields({
    color: coloring > 0 && colorings[coloring].name,
    straight: query.bundled !== usual.bundled && "1",
    plain: query.highlighted !== usual.highlighted && "1",
    degree: isBounded(degree) && degree.join("_"),
    weights: isBounded(weight) && weight.join("_"),
    where: conditions.length > 0 && JSON.stringify(conditions),
    "edges-where": edgeConditions.length > 0 && JSON.stringify(edgeConditions),
    connected: query.connected && "1",
    isolate: query.shades.flatMap((shade) => values.get(shade) ?? []),
    "isolate-with": ids(members),
    "isolate-edges": query.edgeShades.flatMap(
      (shade) => edgeColoring?.swatches.find((swatch) => swatch[0] === shade)?.[1] ?? [],
    ),
    id: seeds.length <= MOST_IDS && ids(seeds),
    ids: seeds.length > MOST_IDS && seeds.length <= MOST_KEPT_SEEDS && digestOf(graph, seeds),
    hops: seeds.length > 0 && !way && String(query.hops),
    path: way?.follow,
    by: way?.by,
  });
});

/**
 * Sets the camera, unless the view `isOfOther`, an earlier drawing. `missing` counts the
 * selected vertices that this graph lacks.
 * @param {string} address @param {Graph} graph @param {Camera} camera
 */
export function readAddress(address, graph, camera) {
  const fields = new URLSearchParams(new URL(address).hash.slice(1));
  const numbers = (/** @type {string} */ key) =>
    (fields.get(key) ?? "").split("_").map(Number.parseFloat);
  const vertices = (/** @type {string} */ key) =>
    [...new Set(fields.getAll(key))].map((id) => graph.names.indexOf(id)).filter((at) => at >= 0);
  const shades = (/** @type {string} */ key, swatches = colorings[coloring].swatches) =>
    swatches.filter(([, text]) => fields.getAll(key).includes(text)).map(([shade]) => shade);
  const [usual, { colorings, edgeColoring }] = [emptyQuery(graph), graph.about];
  const coloring = Math.max(
    colorings.findIndex(({ name }) => name === fields.get("color")),
    0,
  );
  const digest = fields.get("ids")?.split(".");
  const seeds = digest ? verticesIn(graph, digest) : vertices("id");
  const missing = (digest?.length ?? new Set(fields.getAll("id")).size) - seeds.length;
  const [follow, by] = [fields.get("path") ?? "", fields.get("by")];
  const hasWay = [1, 2].includes(seeds.length) && !missing && /^(in|out|both)$/.test(follow);

  /** @type {Query} */
  const query = {
    coloring,
    bundled: usual.bundled && !fields.has("straight"),
    highlighted: usual.highlighted && !fields.has("plain"),
    degree: boundsOf(numbers("degree")),
    weight: boundsOf(graph.weights.length > 0 ? numbers("weights") : []),
    conditions: conditionsIn(fields.get("where"), graph.attributes),
    edgeConditions: conditionsIn(fields.get("edges-where"), graph.edgeAttributes),
    connected: fields.has("connected"),
    shades: [
      ...shades("isolate"),
      ...vertices("isolate-with").map((v) => graph.shadesOf(coloring)[v]),
    ],
    edgeShades: shades("isolate-edges", edgeColoring?.swatches ?? []),
    seeds,
    hops: Math.max(numbers("hops").find(Number.isInteger) ?? Number(seeds.length === 1), 0),
    way: hasWay
      ? {
          follow: graph.isDirected ? follow : "both",
          by: lengthColumns(graph).find(({ name }) => name === by)?.name ?? "",
        }
      : null,
    ...readOldFields(fields, numbers, graph),
  };
  const isOfOther = fields.has("of") && fields.get("of") !== stampOf(graph);
  setView(camera, isOfOther ? [] : numbers("view"), graph.isSpatial ? numbers("axes") : []);
  return { query, missing, isOfOther };
}

/** @param {Camera} camera @param {number[]} view @param {number[]} axes */
function setView(camera, [zoom, ...center], axes) {
  camera.fit();
  if (axes.length === 9 && axes.every((x) => Math.abs(x) <= 1)) {
    camera.axes = [0, 3, 6].map((at) => axes.slice(at, at + 3));
  }
  if (zoom > 0 && center.length === 3 && center.every((at) => Math.abs(at) < 1e3)) {
    camera.zoom(zoom);
    camera.center = center;
  }
}

/** Tells one drawing from another. @param {Graph} graph */
function stampOf({ points, size }) {
  return hashOf(`${size} ${points.subarray(0, 64)}`)
    .toString(36)
    .slice(-4);
}

/** The value that each shade stands for, where it is one. @param {import("../data/description.js").Coloring} coloring */
function valuesOf({ swatches }) {
  return new Map(swatches.filter((swatch) => swatch[2]).map(([shade, text]) => [shade, text]));
}

/** A list repeats its key. @param {Record<string, string | string[] | false | undefined>} fields */
function encodeFields(fields) {
  const pairs = Object.entries(fields).flatMap(([key, texts]) =>
    [texts || []].flat().map((text) => [key, text]),
  );
  return String(new URLSearchParams(pairs));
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

/** @param {string | null} text @param {import("../data/attributes.js").AttributeTable} attributes */
function conditionsIn(text, attributes) {
  try {
    /** @type {import("./query.js").Condition[]} */
    const conditions = JSON.parse(text ?? "[]");
    const known = conditions.filter(({ key }) => attributes.column(key));
    return known.map(({ key, range, values }) =>
      range
        ? { key, range: boundsOf(range) }
        : { key, values: values?.map((it) => `${it}`.trim()) },
    );
  } catch {
    return [];
  }
}
