// Loads the graph and connects the controls.
//
// `build.rs` joins all modules into one. So an import takes one line and renames nothing, no imports
// run in a circle, and no two modules have a top-level name in common. Its minifier knows a regular
// expression only after a sign, such as `=` or `(`, and not after `return`.

import { buildFilters } from "./controls/filters.js";
import { listenToPointers } from "./controls/gestures.js";
import { listenToKeys } from "./controls/keys.js";
import { listenToSearch } from "./controls/search.js";
import { connectButtons, dressPage } from "./controls/toolbar.js";
import { Graph } from "./data/graph.js";
import { byId } from "./dom.js";
import { Viewer } from "./viewer.js";

/** @param {Viewer} viewer */
function connectInputs(viewer) {
  connectButtons(viewer);
  listenToSearch(byId("search", HTMLInputElement), viewer);
  listenToKeys(viewer);
  listenToPointers(viewer.surface, viewer);
  addEventListener("resize", () => {
    viewer.screen.fitWindow();
    viewer.rearrange();
  });
  addEventListener("hashchange", (event) => {
    // The event comes late, so `location` may have been overwritten with the earlier view.
    viewer.openAddress(event.newURL);
    if (!byId("filters").hidden) buildFilters(viewer);
  });
}

const message = byId("message");
try {
  const graph = await Graph.load();
  dressPage(graph);
  const viewer = new Viewer(graph);
  connectInputs(viewer);
  // The controls must be in place before names can keep clear of them.
  document.body.dataset.state = "ready";
  viewer.openAddress(location.href);
  viewer.draw();
  message.hidden = true;
} catch (error) {
  const reason = error instanceof Error ? error.message : String(error);
  message.textContent = `The graph cannot be shown. ${reason}`;
  document.body.dataset.state = "failed";
}
