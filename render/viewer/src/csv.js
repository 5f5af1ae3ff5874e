// The selection as tables that a spreadsheet, and hexfdp itself, can read.

/**
 * Quoted where needed. An apostrophe keeps a spreadsheet from running the cell as a formula, by
 * the rule of `formats/src/formula.rs`.
 * @param {string} text
 */
function csvCell(text) {
  const isFormula = /^'*([\t\r\n]|\s*[=+\-@])/.test(text) && !/^'*-(\d+\.?\d*|\.\d+)$/.test(text);
  const guarded = isFormula ? `'${text}` : text;
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** @param {(string | number)[]} cells */
function csvLine(cells) {
  return `${cells.map((cell) => csvCell(String(cell))).join(",")}\n`;
}

/**
 * @typedef {[string, (item: number) => string | number]} Column
 * @param {Uint32Array} items @param {Column[]} own
 * @param {import("./attributes.js").AttributeTable} attributes
 */
function csvTable(items, own, attributes) {
  const columns = [...own];
  for (const key of attributes.keys) {
    // As in hexfdp's other tables, an attribute whose name is taken gets an underscore.
    const isTaken = (/** @type {string} */ name) => columns.some(([other]) => other === name);
    let name = key;
    while (isTaken(name)) name += "_";
    columns.push([name, attributes.column(key)]);
  }
  const rows = Array.from(items, (item) => csvLine(columns.map(([, valueOf]) => valueOf(item))));
  return new Blob([csvLine(columns.map(([name]) => name)), ...rows], { type: "text/csv" });
}

/**
 * @param {import("./graph.js").Graph} graph @param {Uint32Array} vertices
 * @param {Int32Array} distances Each vertex's hops from the nearest seed.
 */
export function vertexTable(graph, vertices, distances) {
  /** @type {Column[]} */
  const computed = [
    ["degree", (v) => graph.degrees[v]],
    ["hops", (v) => distances[v]],
  ];
  const unclaimed = computed.filter(([name]) => !graph.attributes.keys.includes(name));
  return csvTable(vertices, [["id", (v) => graph.about.names[v]], ...unclaimed], graph.attributes);
}

/** @param {import("./graph.js").Graph} graph @param {Uint32Array} edges */
export function edgeTable(graph, edges) {
  const { names } = graph.about;
  /** @type {Column[]} */
  const own = [
    ["source", (e) => names[graph.edges[2 * e]]],
    ["target", (e) => names[graph.edges[2 * e + 1]]],
  ];
  if (graph.weights.length > 0) own.push(["weight", (edge) => graph.weight(edge)]);
  return csvTable(edges, own, graph.edgeAttributes);
}
