// Keeps the keyboard's focus from getting lost when the element that has it goes away.

import { byId } from "../dom.js";
import { openerOf } from "./cards.js";

/**
 * Runs `change`. If that takes the focused element away, the focus goes to its replacement; or else
 * to its card, to the button that opens the card, or to the drawing.
 * @param {() => void} change
 */
export function keepingFocus(change) {
  const old = document.activeElement;
  const card = old?.closest("section");
  change();
  if (!old || old === document.body || canTakeFocus(old)) return;
  if (document.activeElement !== old && document.activeElement !== document.body) return;
  const twins = [...(card?.querySelectorAll(old.tagName) ?? [])].filter(
    (it) => nameOf(it) === nameOf(old),
  );
  const next = [...twins, card, card && openerOf(card), byId("overlay")].find(
    (it) => it && canTakeFocus(it),
  );
  if (next instanceof HTMLElement) next.focus({ preventScroll: next === card });
}

/** @param {Element} element */
function canTakeFocus(element) {
  return element.getClientRects().length > 0 && !element.matches(":disabled");
}

/** @param {Element} element */
function nameOf(element) {
  return element.ariaLabel ?? element.textContent;
}
