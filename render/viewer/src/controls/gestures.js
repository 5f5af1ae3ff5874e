// Mouse and touch, turned into moves of the camera and selections.

import { clamp } from "../dom.js";

export const ZOOM_STEP = 1.5;

/**
 * In pixels: how far beside a dot counts as on it, and how far a press may stray to be a click.
 * @param {PointerEvent} event
 */
function slackOf({ pointerType }) {
  return pointerType === "touch" ? 14 : 7;
}

/** @param {HTMLElement} surface @param {import("../viewer.js").Viewer} viewer */
export function listenToPointers(surface, viewer) {
  const { camera, graph, pointer, selector } = viewer;
  /** @type {Map<number, PointerEvent>} The latest event of each finger that is down. */
  const pressed = new Map();
  let [travel, slack] = [0, 0];

  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, event);
    slack = slackOf(event);
    travel = pressed.size > 1 || event.button !== 0 ? Infinity : 0;
    selector.traceLasso(selector.hasLassoTool && travel === 0 ? [[event.x, event.y]] : []);
  });
  surface.addEventListener("pointermove", (event) => {
    const before = pressed.get(event.pointerId);
    if (!before) return pointer.pointAt(event.x, event.y, slackOf(event));
    const [dx, dy] = [event.x - before.x, event.y - before.y];
    const other = [...pressed.values()].find((finger) => finger !== before);
    pressed.set(event.pointerId, event);
    travel += Math.hypot(dx, dy);
    if (selector.lasso.length > 0)
      return selector.traceLasso([...selector.lasso, [event.x, event.y]]);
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
    if (travel >= slack && selector.lasso.length > 0)
      selector.selectWithin(selector.lasso, event.shiftKey);
    selector.traceLasso([]);
  });
  // A tap's click comes after the finger has lifted, so it would hit a card that opened any earlier.
  surface.addEventListener("click", (event) => {
    if (travel < slack) selector.clickAt(event.x, event.y, slack, event.shiftKey);
  });
  surface.addEventListener("pointercancel", (event) => {
    pressed.delete(event.pointerId);
    selector.traceLasso([]);
  });
  surface.addEventListener("pointerleave", (event) => {
    // A finger leaves whenever it lifts, and what it tapped should stay described.
    if (event.pointerType !== "touch") pointer.hover(-1, -1);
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
