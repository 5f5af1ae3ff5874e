// Loads the graph and connects the controls.
//
// The page gets all modules joined into one, without their imports, indentation and comments. So
// an import takes one line and renames nothing, a comment has its lines to itself, and no two
// modules have a top-level name in common.

import { readAddress } from "./address.js";
import { edgeTable, vertexTable } from "./csv.js";
import { byId, counted, create, css, download } from "./dom.js";
import { buildFilters } from "./filters.js";
import { listenToKeys, listenToPointers, ZOOM_STEP } from "./gestures.js";
import { Graph } from "./graph.js";
import { emptyQuery } from "./query.js";
import { listenToSearch } from "./search.js";
import { Viewer } from "./viewer.js";

/** @param {Graph} graph */
function dressPage(graph) {
  const { background, text } = graph.about.theme;
  const { style } = document.documentElement;
  style.setProperty("--background", css(background));
  style.setProperty("--text", css(text));
  style.colorScheme = text[1] > background[1] ? "dark" : "light";
  const dragging = graph.isSpatial ? "Drag to turn · Shift-drag to move" : "Drag to move";
  byId("hint", HTMLElement).textContent = `${dragging} · Scroll to zoom · Click a vertex`;
  byId("bundle", HTMLElement).hidden = !emptyQuery(graph).bundled;
  const options = graph.about.colorings.map(({ name }) => create("option", name || "plain"));
  byId("coloring", HTMLElement).append(...options);
}

/** The words before the count of a whole. @param {number} part @param {number} whole */
function partOf(part, whole) {
  return part < whole ? `${part.toLocaleString("en")} of ` : "";
}

/** Makes the controls show the query. @param {Viewer} viewer */
function reflect({ graph, query, answer: { shown } }) {
  const vertices =
    partOf(shown.vertices.length, graph.size) + counted(graph.size, "vertex", "vertices");
  const edges =
    partOf(shown.edges.length, graph.edgeCount) + counted(graph.edgeCount, "edge", "edges");
  byId("summary", HTMLElement).textContent = `${vertices}, ${edges}`;
  byId("coloring", HTMLSelectElement).selectedIndex = query.coloring;
  byId("bundle", HTMLElement).ariaPressed = String(query.bundled);
  const isFiltered = shown.vertices.length < graph.size || shown.edges.length < graph.edgeCount;
  byId("filter", HTMLElement).ariaPressed = String(isFiltered);
}

/** @param {Viewer} viewer */
function connectButtons(viewer) {
  const { camera, graph } = viewer;
  const filters = byId("filters", HTMLElement);
  const actions = {
    "zoom-in": () => camera.zoom(ZOOM_STEP),
    "zoom-out": () => camera.zoom(1 / ZOOM_STEP),
    fit: () => camera.fit(),
    save: () => viewer.save(),
    filter: () => {
      filters.hidden = !filters.hidden;
      byId("filter", HTMLElement).ariaExpanded = String(!filters.hidden);
      if (!filters.hidden) buildFilters(viewer);
    },
    lasso: () => viewer.setLassoTool(!viewer.hasLassoTool),
    bundle: () => viewer.ask({ bundled: !viewer.query.bundled }),
    grow: () => viewer.grow(1),
    shrink: () => viewer.grow(-1),
    deselect: () => viewer.ask({ seeds: [] }),
    "save-vertices": () => {
      const { selection } = viewer.answer;
      if (selection)
        download(vertexTable(graph, selection.vertices, selection.distances), "-vertices.csv");
    },
    "save-edges": () => download(edgeTable(graph, viewer.answer.front.edges), "-edges.csv"),
  };
  for (const [id, action] of Object.entries(actions)) {
    byId(id, HTMLElement).addEventListener("click", () => {
      action();
      viewer.moved();
    });
  }
}

/** @param {Viewer} viewer */
function connectInputs(viewer) {
  const [selector, search] = [
    byId("coloring", HTMLSelectElement),
    byId("search", HTMLInputElement),
  ];
  selector.addEventListener("change", () =>
    viewer.ask({ coloring: selector.selectedIndex, shades: [] }),
  );
  listenToSearch(search, viewer);
  listenToKeys(viewer, search);
  listenToPointers(viewer.surface, viewer);
  viewer.addEventListener("change", () => reflect(viewer));
  addEventListener("resize", () => viewer.resize());
  addEventListener("hashchange", () => {
    viewer.ask(readAddress(viewer.graph, viewer.camera));
    if (!byId("filters", HTMLElement).hidden) buildFilters(viewer);
  });
}

const message = byId("message", HTMLElement);
try {
  const graph = await Graph.load();
  dressPage(graph);
  const viewer = new Viewer(graph);
  connectButtons(viewer);
  connectInputs(viewer);
  // The controls must be in place before names can keep clear of them.
  document.body.dataset.state = "ready";
  viewer.ask({});
  viewer.draw();
  message.hidden = true;
} catch (error) {
  const reason = error instanceof Error ? error.message : String(error);
  message.textContent = `The graph cannot be shown. ${reason}`;
  document.body.dataset.state = "failed";
}
