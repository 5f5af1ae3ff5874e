// The cards that lie over the drawing: opening and closing them, and the room that they leave.

import { byId, isCramped } from "../dom.js";

/** In pixels, round the part of the window that is clear. */
const CLEAR_MARGIN = 36;

/** The boxes of the cards that are open. */
export function openCards() {
  const cards = document.querySelectorAll("aside > :not([hidden])");
  return Array.from(cards, (card) => card.getBoundingClientRect());
}

/** Where the controls along the top end. */
export function headerBottom() {
  return document.querySelector("header")?.getBoundingClientRect().bottom ?? 0;
}

/** The button that opens a card, if one does. @param {Element} card @returns {HTMLElement | null} */
export function openerOf(card) {
  return document.querySelector(`button[aria-controls="${card.id}"]`);
}

/** A phone has room for only one of the two. @param {"filters" | "table"} id @param {boolean} isOpen */
export function setOpen(id, isOpen) {
  byId(id).hidden = !isOpen;
  openerOf(byId(id))?.setAttribute("aria-expanded", String(isOpen));
  if (isOpen && isCramped()) {
    setOpen(id === "table" ? "filters" : "table", false);
  }
}

/** The largest part of the window that the controls and the cards leave clear. */
export function clearArea() {
  const [cards, top] = [openCards(), headerBottom() + CLEAR_MARGIN / 2];
  const areas = [0, ...cards.map((card) => card.right)].map((left) => {
    const tops = cards.filter((card) => card.right > left).map((card) => card.top);
    const bottom = Math.min(innerHeight - CLEAR_MARGIN, ...tops) - CLEAR_MARGIN / 2;
    const width = innerWidth - left - 2 * CLEAR_MARGIN;
    return new DOMRect(left + CLEAR_MARGIN, top, Math.max(width, 1), Math.max(bottom - top, 1));
  });
  return areas.reduce((a, b) => (b.width * b.height > a.width * a.height ? b : a));
}

/** The lower right corner of the window, or the nearest place to it that no card covers. */
export function freeCorner() {
  const right = innerWidth - 12;
  const tops = openCards()
    .filter((card) => card.right > right - 100)
    .map((card) => card.top - 6);
  return { right, bottom: Math.min(innerHeight - 36, ...tops) };
}

/** Says something until the next call. @param {string} text */
export function showNotice(text) {
  Object.assign(byId("notice"), { hidden: !text, textContent: text });
}
