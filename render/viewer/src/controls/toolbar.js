// The buttons along the top and in the cards, and the line along the bottom.

import { subset } from "../data/arrays.js";
import { edgeColumns, vertexColumns } from "../data/columns.js";
import { csvTable } from "../data/csv.js";
import { byId, counted, create, css, download, numeral } from "../dom.js";
import { membersOf } from "../query/parts.js";
import { emptyQuery } from "../query/query.js";
import { setOpen } from "./cards.js";
import { buildFilters } from "./filters.js";
import { keepingFocus } from "./focus.js";
import { fitAll, makeRoom } from "./framing.js";
import { ZOOM_STEP } from "./gestures.js";

/** @typedef {import("../viewer.js").Viewer} Viewer */

/** @param {import("../data/graph.js").Graph} graph */
export function dressPage(graph) {
  const { background, text } = graph.about.theme;
  const [{ style }, { bundled, highlighted }] = [document.documentElement, emptyQuery(graph)];
  style.setProperty("--background", css(background));
  style.setProperty("--text", css(text));
  style.colorScheme = text[1] > background[1] ? "dark" : "light";
  const dragging = graph.isSpatial ? "Drag to turn · Shift-drag to move" : "Drag to move";
  byId("hint").textContent = `${dragging} · Scroll to zoom · Click a vertex`;
  byId("title").textContent = document.title;
  byId("bundle").hidden = !bundled;
  byId("highlight").hidden = !highlighted;
  byId("coloring").append(
    ...graph.about.colorings.map(({ name }) => create("option", name || "plain")),
  );
}

/** @param {number} part @param {number} whole @param {string} noun */
function countOutOf(part, whole, noun) {
  return (part < whole ? `${numeral(part)} of ` : "") + counted(whole, noun);
}

/** Makes the controls show the query. @param {Viewer} viewer */
export function reflectQuery({ graph, query, answer: { shown } }) {
  const vertices = countOutOf(shown.vertices.length, graph.size, "vertex");
  byId("summary").textContent =
    `${vertices}, ${countOutOf(shown.edges.length, graph.edgeCount, "edge")}`;
  byId("coloring", HTMLSelectElement).selectedIndex = query.coloring;
  byId("bundle").ariaPressed = String(query.bundled);
  byId("highlight").ariaPressed = String(query.highlighted);
  const isFiltered = shown.vertices.length < graph.size || shown.edges.length < graph.edgeCount;
  byId("filter").ariaPressed = String(isFiltered);
}

/** @param {Viewer} viewer */
export function connectButtons(viewer) {
  const { camera, graph, selector } = viewer;
  const actions = {
    "zoom-in": () => camera.zoom(ZOOM_STEP),
    "zoom-out": () => camera.zoom(1 / ZOOM_STEP),
    fit: () => fitAll(graph, camera),
    save: () => viewer.save(),
    filter: () => toggleCard(viewer, "filters", () => buildFilters(viewer)),
    tabulate: () => toggleCard(viewer, "table", () => viewer.table.follow()),
    "close-table": () => byId("tabulate").click(),
    lasso: () => selector.setLassoTool(!selector.hasLassoTool),
    bundle: () => viewer.ask({ bundled: !viewer.query.bundled }),
    highlight: () => viewer.ask({ highlighted: !viewer.query.highlighted }),
    grow: () => selector.grow(1),
    shrink: () => selector.grow(-1),
    connect: () => selector.togglePath(),
    deselect: () => selector.clear(),
    "save-vertices": () => {
      const { selection, shown } = viewer.answer;
      if (!selection) return;
      const { hasVertex } = membersOf(graph, shown);
      const passing = subset(selection.vertices, (vertex) => hasVertex[vertex]);
      download(csvTable(passing, vertexColumns(graph, selection.distances)), "-vertices.csv");
    },
    "save-edges": () => {
      const { selection } = viewer.answer;
      if (selection) download(csvTable(selection.edges, edgeColumns(graph)), "-edges.csv");
    },
  };
  for (const [id, action] of Object.entries(actions)) {
    byId(id).addEventListener("click", () => {
      action();
      viewer.moved();
    });
  }
  const menu = byId("coloring", HTMLSelectElement);
  menu.addEventListener("change", () => viewer.ask({ coloring: menu.selectedIndex, shades: [] }));
}

/** @param {Viewer} viewer @param {"filters" | "table"} id @param {() => void} fill */
function toggleCard(viewer, id, fill) {
  const opens = byId(id).hidden === true;
  makeRoom(viewer.graph, viewer.camera, viewer.answer.selection?.vertices, () => {
    keepingFocus(() => setOpen(id, opens));
    if (opens) fill();
  });
  if (opens) byId(id === "table" ? "grid" : id).focus();
  viewer.rearrange();
}
