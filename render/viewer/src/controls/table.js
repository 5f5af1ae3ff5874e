// The table of the visible or the selected vertices, or edges. It follows the drawing, and the
// drawing follows it.

import { allEdgeColumns, allVertexColumns, sortedBy } from "../data/columns.js";
import { csvTable } from "../data/csv.js";
import { byId, clamp, counted, create, createButton, createMenu, css, download } from "../dom.js";
import { membersOf } from "../query/parts.js";
import { keepingFocus } from "./focus.js";
import { Rows } from "./rows.js";

/** @typedef {import("../data/columns.js").Column} Column */
/** @typedef {import("../query/answer.js").Answer} Answer */

/** The widths of the columns follow from so many rows. */
const MEASURED_ROWS = 200;

export class Table {
  #isOfEdges = false;
  #wantsSelected = false;
  /** The column that orders the rows, by its name; and -1 if they fall. */
  #order = { name: "degree", sign: -1 };
  /** @type {Column[]} */
  #columns = [];
  /** @type {Uint32Array} The rows in their order. */
  #items = new Uint32Array();
  /** @type {unknown[]} What they were made from. */
  #basis = [];
  /** The place of the row that the keyboard is on. */
  #cursor = 0;
  /** @type {Answer["selection"]} The selection that is listed. It stays while one steps through its rows. */
  #listed = null;
  #isChoosing = false;
  #rows = new Rows((place) => this.#rowAt(place));

  /** @param {import("../viewer.js").Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    const [grid, body] = [byId("grid"), byId("rows")];
    const placeOf = (/** @type {Event} */ { target }) =>
      [...this.#rows.made].find(([, row]) => target instanceof Node && row.contains(target))?.[0] ??
      -1;
    body.addEventListener("click", (event) => this.#choose(placeOf(event), event.shiftKey));
    body.addEventListener("pointerover", (event) => this.#point(placeOf(event)));
    body.addEventListener("pointerleave", () => this.#point(-1));
    grid.addEventListener("keydown", (event) => event.target === grid && this.#press(event));
    viewer.pointer.addEventListener("change", () =>
      this.#rows.made.forEach((row, place) => this.#mark(row, place)),
    );
  }

  /** To be called when the answer has changed, or the table has opened. @param {Answer} [before] */
  follow(before) {
    const { selection, connection } = this.viewer.answer;
    const { seeds } = this.viewer.query;
    const isNew = seeds !== before?.query.seeds && !this.#isChoosing;
    if (selection !== before?.selection && !this.#isChoosing) this.#listed = selection;
    if (isNew) this.#wantsSelected = seeds.length > 1;
    if (isNew && connection) this.#order = { name: "hops", sign: 1 };
    if (byId("table").hidden) return;
    this.#build();
    if (!isNew || !selection || connection) return;
    const { hasEdge } = membersOf(this.viewer.graph, selection);
    const place = this.#items.findIndex((item) =>
      this.#isOfEdges ? hasEdge[item] > 0 : item === seeds[0],
    );
    if (seeds.length === 1 && place >= 0) this.#moveTo(place, true);
  }

  #build() {
    const { graph, answer } = this.viewer;
    const { coloring, hops, way } = answer.query;
    const selection = this.#wantsSelected ? this.#listed : null;
    const { vertices, edges } = selection ?? answer.visible;
    const hasHops = selection === answer.selection && (hops > 0 || way);
    const distances = hasHops ? selection?.distances : undefined;
    const items = this.#isOfEdges ? edges : vertices;
    const basis = [items, this.#order, coloring];
    if (basis.some((part, at) => part !== this.#basis[at])) {
      this.#columns = this.#isOfEdges
        ? allEdgeColumns(graph)
        : allVertexColumns(graph, coloring, distances);
      const column = this.#columns.find(({ name }) => name === this.#order.name);
      this.#items = column ? sortedBy(items, column, this.#order.sign) : items;
      this.#basis = basis;
      this.#cursor = byId("grid").scrollTop = 0;
      keepingFocus(() => this.#buildHeadings());
    }
    keepingFocus(() => this.#buildControls({ vertices, edges }, selection !== null));
    this.#rows.show(this.#items.length);
  }

  /** @param {import("../query/parts.js").Part} part @param {boolean} isOfSelected */
  #buildControls({ vertices, edges }, isOfSelected) {
    const scopes = [["Visible"], ...(this.viewer.answer.selection ? [["Selected"]] : [])];
    const subjects = [
      ["vertices", counted(vertices.length, "vertex")],
      ["edges", counted(edges.length, "edge")],
    ];
    const subject = subjects[Number(this.#isOfEdges)][0];
    byId("table-controls").replaceChildren(
      createMenu("Which rows", scopes, isOfSelected ? "Selected" : "Visible", (scope) => {
        [this.#wantsSelected, this.#listed] = [scope === "Selected", this.viewer.answer.selection];
        this.#build();
      }),
      createMenu("Rows of", subjects, subject, (chosen) => {
        this.#isOfEdges = chosen === "edges";
        this.#build();
      }),
      createButton("Save CSV", () =>
        download(csvTable(this.#items, this.#columns), `-${subject}.csv`),
      ),
    );
  }

  #buildHeadings() {
    const measured = [
      ...this.#items.subarray(0, MEASURED_ROWS),
      ...this.#items.subarray(-MEASURED_ROWS),
    ];
    const widths = this.#columns.map(({ name, cell }, at) => {
      const characters = Math.max(
        name.length + 3,
        ...measured.map((item) => String(cell(item)).length),
      );
      return `${clamp(8 * characters + (at ? 16 : 32), 56, Math.min(280, innerWidth / 2))}px`;
    });
    byId("grid").style.setProperty("--columns", widths.join(" "));
    const headings = this.#columns.map(({ name, kind }) => {
      const sign = name === this.#order.name ? this.#order.sign : 0;
      const button = createButton(name, () => {
        // Amounts start with the largest.
        this.#order = { name, sign: -sign || (kind === "numbers" ? -1 : 1) };
        this.#build();
      });
      const ariaSort = ["descending", null, "ascending"][sign + 1];
      return create("div", [button], {
        role: "columnheader",
        ariaSort,
        className: kind === "numbers" ? "number" : "",
      });
    });
    byId("headings").replaceChildren(...headings);
  }

  /** @param {number} place */
  #rowAt(place) {
    const { graph, query } = this.viewer;
    const [item, { coloring }] = [this.#items[place], query];
    const cells = this.#columns.map(({ kind, cell }) =>
      create("div", String(cell(item)), {
        role: "gridcell",
        className: kind === "numbers" ? "number" : "",
      }),
    );
    const row = create("div", cells, {
      role: "row",
      id: `row-${place}`,
      ariaRowIndex: String(place + 2),
    });
    if (!this.#isOfEdges) {
      cells[0].dataset.dot = "";
      row.style.setProperty("--dot", css(graph.colorOf(coloring, item)));
    }
    this.#mark(row, place);
    return row;
  }

  /** Shows whether the row is selected, or pointed at. @param {HTMLElement} row @param {number} place */
  #mark(row, place) {
    const { graph, pointer, answer } = this.viewer;
    const [item, { selection }] = [this.#items[place], answer];
    const members =
      selection && membersOf(graph, selection)[this.#isOfEdges ? "hasEdge" : "hasVertex"];
    const isWhole = this.#wantsSelected && this.#listed === selection;
    row.ariaSelected = String(members?.[item] === 1 && !isWhole);
    row.classList.toggle(
      "seed",
      !this.#isOfEdges &&
        selection?.distances[item] === 0 &&
        selection.vertices.length < this.#items.length,
    );
    row.classList.toggle("pointed", item === pointer.hovered[this.#isOfEdges ? "edge" : "vertex"]);
    row.classList.toggle("cursor", place === this.#cursor);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const page = Math.floor(this.#rows.inSight);
    /** @type {Record<string, number>} */
    const steps = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    if (event.key === "Enter" || event.key === " ") this.#choose(this.#cursor, event.shiftKey);
    else if (event.key in steps)
      this.#moveTo(clamp(this.#cursor + steps[event.key], 0, this.#items.length - 1));
    else return;
    event.preventDefault();
    this.#point(this.#cursor);
  }

  /** @param {number} place */
  #moveTo(place, isCentred = false) {
    this.#cursor = place;
    this.#rows.reveal(place, isCentred);
    this.#rows.made.forEach((row, at) => this.#mark(row, at));
    byId("grid").setAttribute("aria-activedescendant", `row-${place}`);
  }

  /** @param {number} place -1 for none. */
  #point(place) {
    const item = this.#items[place] ?? -1;
    this.viewer.pointer.hover(this.#isOfEdges ? -1 : item, this.#isOfEdges ? item : -1);
  }

  /** @param {number} place @param {boolean} adds Whether the selection stays. */
  #choose(place, adds) {
    const [item, { viewer }] = [this.#items[place], this];
    if (item === undefined) return;
    this.#isChoosing = true;
    if (this.#isOfEdges) viewer.selector.visit([...new Set(viewer.graph.endsOf(item))]);
    else if (adds) viewer.selector.pick(item, true);
    else viewer.selector.choose(item);
    this.#isChoosing = false;
    this.#moveTo(place);
  }
}
