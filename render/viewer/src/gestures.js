// Mouse, touch and keys, turned into moves of the camera and selections.

import { clamp } from "./dom.js";

/** A press that strays less than this many pixels is a click. */
const CLICK_SLACK = 5;
const KEY_STEP = 60;
export const ZOOM_STEP = 1.5;

/** @type {Record<string, number[]>} */
const ARROW_KEYS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {HTMLElement} surface @param {import("./viewer.js").Viewer} viewer */
export function listenToPointers(surface, viewer) {
  const { camera, graph } = viewer;
  /** @type {Map<number, PointerEvent>} The latest event of each finger that is down. */
  const pressed = new Map();
  let travel = 0;

  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, event);
    travel = pressed.size > 1 || event.button !== 0 ? Infinity : 0;
    viewer.traceLasso(viewer.hasLassoTool && travel === 0 ? [[event.x, event.y]] : []);
  });
  surface.addEventListener("pointermove", (event) => {
    const before = pressed.get(event.pointerId);
    if (!before) return viewer.pointAt(event.x, event.y);
    const [dx, dy] = [event.x - before.x, event.y - before.y];
    const other = [...pressed.values()].find((finger) => finger !== before);
    pressed.set(event.pointerId, event);
    travel += Math.hypot(dx, dy);
    if (viewer.lasso.length > 0) return viewer.traceLasso([...viewer.lasso, [event.x, event.y]]);
    if (other) {
      const spread = (/** @type {PointerEvent} */ at) => Math.hypot(at.x - other.x, at.y - other.y);
      camera.pan(dx / 2, dy / 2);
      const [x, y] = [(event.x + other.x) / 2, (event.y + other.y) / 2];
      camera.zoom(Math.max(spread(event), 1) / Math.max(spread(before), 1), x, y);
    } else if (graph.isSpatial && event.buttons === 1 && !event.shiftKey) {
      camera.turn(dx, dy);
    } else {
      camera.pan(dx, dy);
    }
    viewer.moved();
  });
  surface.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId)) return;
    if (travel < CLICK_SLACK) viewer.clickAt(event.x, event.y, event.shiftKey);
    else if (viewer.lasso.length > 0) viewer.closeLasso(event.shiftKey);
    viewer.traceLasso([]);
  });
  surface.addEventListener("pointercancel", (event) => {
    pressed.delete(event.pointerId);
    viewer.traceLasso([]);
  });
  surface.addEventListener("pointerleave", (event) => {
    // A finger leaves whenever it lifts, and what it tapped should stay described.
    if (event.pointerType !== "touch") viewer.hover(-1, -1);
  });
  surface.addEventListener("dblclick", (event) => {
    camera.zoom(2, event.x, event.y);
    viewer.moved();
  });
  const onWheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad arrives as a small turn of the wheel with Ctrl held.
    const rate = event.ctrlKey ? 0.01 : 0.0025;
    camera.zoom(Math.exp(clamp(-pixels * rate, -1, 1)), event.x, event.y);
    viewer.moved();
  };
  surface.addEventListener("wheel", onWheel, { passive: false });
}

/** @param {import("./viewer.js").Viewer} viewer @param {HTMLInputElement} search */
export function listenToKeys(viewer, search) {
  const { camera, graph } = viewer;
  addEventListener("keydown", (event) => {
    const isTyping = [HTMLInputElement, HTMLSelectElement].some(
      (kind) => event.target instanceof kind,
    );
    if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    const [dx, dy] = (ARROW_KEYS[event.key] ?? []).map((sign) => sign * KEY_STEP);
    if (dx !== undefined && graph.isSpatial && event.shiftKey) camera.turn(-dx / 2, -dy / 2);
    else if (dx !== undefined) camera.pan(dx, dy);
    else if (event.key === "+" || event.key === "=") camera.zoom(ZOOM_STEP);
    else if (event.key === "-") camera.zoom(1 / ZOOM_STEP);
    else if (event.key === "0") camera.fit();
    else if (event.key === "Escape") viewer.escape();
    else if (event.key === "]") viewer.grow(1);
    else if (event.key === "[") viewer.grow(-1);
    else if (event.key === "l") viewer.setLassoTool(!viewer.hasLassoTool);
    else if (event.key === "/") search.focus();
    else return;
    event.preventDefault();
    viewer.moved();
  });
}
