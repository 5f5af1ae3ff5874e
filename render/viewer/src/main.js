// Loads the graph and connects the controls.
//
// The page gets all modules joined into one, without their imports. So an import takes one line
// and renames nothing, and no two modules have a top-level name in common.

import { byId, counted, create, css } from "./dom.js";
import { listenToKeys, listenToPointers, ZOOM_STEP } from "./gestures.js";
import { Graph } from "./graph.js";
import { listenToSearch } from "./search.js";
import { Viewer } from "./viewer.js";

/** @param {Graph} graph */
function dressPage({ about, size, edgeCount, isSpatial }) {
  const { background, text } = about.theme;
  const { style } = document.documentElement;
  style.setProperty("--background", css(background));
  style.setProperty("--text", css(text));
  style.colorScheme = text[1] > background[1] ? "dark" : "light";
  const summary = `${counted(size, "vertex", "vertices")}, ${counted(edgeCount, "edge", "edges")}`;
  byId("summary", HTMLElement).textContent = summary;
  const dragging = isSpatial ? "Drag to turn · Shift-drag to move" : "Drag to move";
  byId("hint", HTMLElement).textContent = `${dragging} · Scroll to zoom · Click a vertex`;
}

/** @param {Viewer} viewer */
function connectControls(viewer) {
  const { camera, graph } = viewer;
  const moves = {
    "zoom-in": () => camera.zoom(ZOOM_STEP),
    "zoom-out": () => camera.zoom(1 / ZOOM_STEP),
    fit: () => camera.fit(),
  };
  for (const [id, move] of Object.entries(moves)) {
    byId(id, HTMLElement).addEventListener("click", () => {
      move();
      viewer.moved();
    });
  }
  byId("save", HTMLElement).addEventListener("click", () => viewer.save());

  const selector = byId("coloring", HTMLSelectElement);
  selector.append(...graph.about.colorings.map(({ name }) => create("option", name || "plain")));
  selector.addEventListener("change", () => viewer.setColoring(selector.selectedIndex));

  const search = byId("search", HTMLInputElement);
  listenToSearch(search, viewer);
  listenToKeys(viewer, search);
  listenToPointers(viewer.surface, viewer);
  addEventListener("resize", () => viewer.resize());
}

const message = byId("message", HTMLElement);
try {
  const graph = await Graph.load();
  dressPage(graph);
  const viewer = new Viewer(graph);
  connectControls(viewer);
  viewer.draw();
  message.hidden = true;
  document.body.dataset.state = "ready";
} catch (error) {
  const reason = error instanceof Error ? error.message : String(error);
  message.textContent = `The graph cannot be shown. ${reason}`;
  document.body.dataset.state = "failed";
}
