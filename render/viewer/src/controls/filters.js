// The card of filters: for vertices by degree, for edges by weight, and for both by any attributes.

import { byId, create, createButton, createMenu } from "../dom.js";
import { NO_FILTERS } from "../query/query.js";
import { rangeFields, valueFields } from "./fields.js";
import { keepingFocus } from "./focus.js";

/** @typedef {import("../viewer.js").Viewer} Viewer */
/** @typedef {import("../query/query.js").Condition} Condition */

/** Builds the card for the viewer's query. To be called again if something else changes that. @param {Viewer} viewer */
export function buildFilters(viewer) {
  const { graph, query } = viewer;
  const range = (/** @type {string} */ title, /** @type {"degree" | "weight"} */ field) =>
    rangeFields(title, Float64Array.from(graph[`${field}s`]), false, query[field], (bounds) =>
      viewer.ask({ [field]: bounds }),
    );
  const connected = create("input", "", { type: "checkbox", checked: query.connected });
  connected.addEventListener("change", () => viewer.ask({ connected: connected.checked }));
  const ofEdges = [
    ...(graph.weights.length > 0 ? [range("Edge weight", "weight")] : []),
    ...conditionRows(viewer, "edgeConditions"),
  ];
  const rows = [
    create("h3", "Vertices"),
    range("Degree", "degree"),
    ...conditionRows(viewer, "conditions"),
    ...(ofEdges.length > 0 ? [create("h3", "Edges"), ...ofEdges] : []),
    create("label", [connected, create("span", "Hide vertices without edges")]),
    create("div", [createButton("Reset", () => replaceFilters(viewer, NO_FILTERS))], {
      className: "buttons",
    }),
  ];
  keepingFocus(() => byId("filters").replaceChildren(...rows));
}

/** @param {Viewer} viewer @param {Partial<import("../query/query.js").Query>} change */
function replaceFilters(viewer, change) {
  viewer.ask(change);
  buildFilters(viewer);
  viewer.rearrange();
}

/** A row for each condition, and a menu that adds one. @param {Viewer} viewer @param {"conditions" | "edgeConditions"} field */
function conditionRows(viewer, field) {
  const [{ graph }, areOfEdges] = [viewer, field === "edgeConditions"];
  const [attributes, count] = areOfEdges
    ? [graph.edgeAttributes, graph.edgeCount]
    : [graph.attributes, graph.size];
  const conditions = viewer.query[field];
  /** @type {HTMLElement[]} */
  const rows = conditions.map(({ key, range, values }) => {
    const set = (/** @type {Condition} */ changed) =>
      viewer.ask({ [field]: viewer.query[field].map((old) => (old.key === key ? changed : old)) });
    const { kind, number } = attributes.column(key) ?? attributes.columns[0];
    // An address may hold a condition of the other form.
    const isRange = range || (!values?.length && (kind === "numbers" || kind === "dates"));
    const numbers = () => new Float64Array(count).map((_, item) => number(item));
    const row = isRange
      ? rangeFields(key, numbers(), kind === "dates", range ?? [null, null], (it) =>
          set({ key, range: it }),
        )
      : valueFields(key, attributes.tally(key), new Set(values), (it) => set({ key, values: it }));
    const remove = createButton("×", () =>
      replaceFilters(viewer, { [field]: viewer.query[field].filter((other) => other.key !== key) }),
    );
    row.firstElementChild?.append(
      Object.assign(remove, { ariaLabel: `Remove the filter by ${key}` }),
    );
    return row;
  });

  const unused = attributes.columns.filter(
    ({ name }) => !conditions.some(({ key }) => key === name),
  );
  const choices = [["", "Attribute…"], ...unused.map(({ name }) => [name])];
  const label = areOfEdges ? "Filter edges by attribute" : "Filter by an attribute";
  const adder = create("div", "", { className: "buttons" });
  adder.append(
    createMenu(label, choices, "", (key) => {
      const place = [...byId("filters").children].indexOf(adder);
      replaceFilters(viewer, { [field]: [...viewer.query[field], { key }] });
      const added = byId("filters").children[place];
      added.querySelector(/** @type {"input"} */ ("input:not([hidden])"))?.focus();
      added.scrollIntoView({ block: "nearest" });
    }),
  );
  // On a closed menu, an arrow key would choose the first attribute at once.
  adder.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown" && !event.altKey && tryToOpen(adder.querySelector("select")))
      event.preventDefault();
  });
  return unused.length > 0 ? [...rows, adder] : rows;
}

/** Some browsers, and frames, do not let a script do that. @param {HTMLSelectElement | null} menu */
function tryToOpen(menu) {
  try {
    menu?.showPicker();
    return true;
  } catch {
    return false;
  }
}
