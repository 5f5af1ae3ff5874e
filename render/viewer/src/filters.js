// The card of filters: by degree, by edge weight, and by any vertex attributes.

import { byId, create, createButton } from "./dom.js";

const MOST_LISTED_VALUES = 200;
/** A list of more values than this gets a search box. */
const FEW_VALUES = 12;
const SLIDER_STEPS = 100;

/** @typedef {import("./query.js").Bounds} FilterBounds */

/**
 * Builds the card for the viewer's query. To be called again if something else changes that.
 * @param {import("./viewer.js").Viewer} viewer
 */
export function buildFilters(viewer) {
  const { graph, query } = viewer;
  const rows = [
    rangeRow("Degree", graph.degrees, query.degree, (degree) => viewer.ask({ degree })),
  ];
  if (graph.weights.length > 0) {
    rows.push(
      rangeRow("Edge weight", graph.weights, query.weight, (weight) => viewer.ask({ weight })),
    );
  }
  rows.push(...query.conditions.map((condition) => conditionRow(viewer, condition)));

  const unused = graph.attributes.keys.filter(
    (key) => !query.conditions.some((used) => used.key === key),
  );
  const adder = create("select");
  adder.ariaLabel = "Filter by an attribute";
  adder.hidden = unused.length === 0;
  adder.append(create("option", "Attribute…"), ...unused.map((key) => create("option", key)));
  const replace = (/** @type {Partial<import("./query.js").Query>} */ change) => {
    viewer.ask(change);
    buildFilters(viewer);
  };
  adder.addEventListener("change", () => {
    replace({ conditions: [...viewer.query.conditions, { key: unused[adder.selectedIndex - 1] }] });
  });
  const reset = createButton("Reset", () =>
    replace({ degree: [null, null], weight: [null, null], conditions: [] }),
  );
  const foot = create("div");
  foot.className = "buttons";
  foot.append(adder, reset);
  byId("filters", HTMLElement).replaceChildren(...rows, foot);
}

/**
 * @param {import("./viewer.js").Viewer} viewer @param {import("./query.js").Condition} condition
 */
function conditionRow(viewer, { key, range, values }) {
  const set = (/** @type {import("./query.js").Condition} */ changed) => {
    viewer.ask({
      conditions: viewer.query.conditions.map((old) => (old.key === key ? changed : old)),
    });
  };
  const tally = viewer.graph.attributes.tally(key);
  const given = tally.filter(([text]) => !/^(NA|N\/A|n\/a|null|None|nan|NaN|)$/.test(text));
  const numbers = Float64Array.from(given, ([text]) => Number(text));
  // The colouring by this attribute, if there is one, has told amounts from codes.
  const coloring = viewer.graph.about.colorings.find(({ name }) => name === key);
  const isRamp = coloring ? coloring.ticks !== null : given.length > FEW_VALUES;
  const isAmount = isRamp && numbers.every(Number.isFinite);
  const row = isAmount
    ? rangeRow(key, numbers, range ?? [null, null], (bounds) => set({ key, range: bounds }))
    : valuesRow(key, tally, new Set(values), (chosen) => set({ key, values: chosen }));
  const remove = createButton("×", () => {
    viewer.ask({ conditions: viewer.query.conditions.filter((other) => other.key !== key) });
    buildFilters(viewer);
  });
  remove.ariaLabel = `Remove the filter by ${key}`;
  row.querySelector("legend")?.append(remove);
  return row;
}

/**
 * Fields for the least and the most, and a slider for the least that moves through the `values`.
 * @param {string} title @param {Uint32Array | Float32Array | Float64Array} values
 * @param {FilterBounds} bounds @param {(bounds: FilterBounds) => void} change
 */
function rangeRow(title, values, bounds, change) {
  const distinct = values
    .slice()
    .sort()
    .filter((x, at, all) => Number.isFinite(x) && x !== all[at - 1]);
  const steps = Math.min(distinct.length - 1, SLIDER_STEPS);
  const valueAt = (/** @type {number} */ step) => {
    const value = distinct[Math.round((step * (distinct.length - 1)) / Math.max(steps, 1))] ?? 0;
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  };
  const [least, most] = ["least", "most"].map((word, side) => {
    const properties = { type: "number", step: "any", ariaLabel: `${title}, at ${word}` };
    return Object.assign(create("input"), properties, {
      placeholder: valueAt(side * steps),
      value: String(bounds[side] ?? ""),
    });
  });
  const slider = Object.assign(create("input"), {
    type: "range",
    max: String(steps),
    ariaLabel: `${title}, slider`,
  });
  const follow = () => {
    let step = 0;
    while (step < steps && Number(valueAt(step)) < least.valueAsNumber) step++;
    slider.value = String(step);
  };
  follow();
  const row = create("fieldset");
  row.append(create("legend", title), least, " to ", most, slider);
  row.addEventListener("input", ({ target }) => {
    if (target === slider)
      least.value = slider.valueAsNumber > 0 ? valueAt(slider.valueAsNumber) : "";
    else follow();
    change([boundIn(least), boundIn(most)]);
  });
  return row;
}

/** @param {HTMLInputElement} field */
function boundIn({ valueAsNumber }) {
  return Number.isFinite(valueAsNumber) ? valueAsNumber : null;
}

/**
 * A box to tick for each value. With none ticked, all pass.
 * @param {string} title @param {[string, number][]} tally @param {Set<string>} chosen
 * @param {(values: string[]) => void} change
 */
function valuesRow(title, tally, chosen, change) {
  const [row, list] = [create("fieldset"), create("div")];
  const show = (/** @type {string} */ part) => {
    const matching = tally.filter(
      ([value]) => chosen.has(value) || value.toLowerCase().includes(part),
    );
    const items = matching.slice(0, MOST_LISTED_VALUES).map(([value, count]) => {
      const box = Object.assign(create("input"), { type: "checkbox", checked: chosen.has(value) });
      box.addEventListener("change", () => {
        chosen[box.checked ? "add" : "delete"](value);
        change([...chosen]);
      });
      const label = create("label");
      label.append(
        box,
        create("span", value || "no value"),
        create("small", count.toLocaleString("en")),
      );
      return label;
    });
    list.replaceChildren(...items);
  };
  const finder = Object.assign(create("input"), {
    type: "search",
    placeholder: "Find a value",
    hidden: tally.length <= FEW_VALUES,
  });
  finder.addEventListener("input", () => show(finder.value.toLowerCase()));
  list.className = "values";
  row.append(create("legend", title), finder, list);
  show("");
  return row;
}
