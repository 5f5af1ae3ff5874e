// Scrolls through any number of rows, of which only those in sight exist.

import { byId, clamp, isTouched } from "../dom.js";

/** In pixels. Browsers allow no element much taller, so more rows than fit scroll faster. */
const MOST_EXTENT = 8e6;
/** Rows that are kept ready above and below those in sight. */
const SPARE_ROWS = 12;

export class Rows {
  #height = isTouched() ? 34 : 26;
  #count = 0;
  /** @type {Map<number, HTMLElement>} The rows that exist, by their place. */
  made = new Map();
  #scroller = byId("grid");
  #rowAt;

  /** @param {(place: number) => HTMLElement} rowAt */
  constructor(rowAt) {
    this.#rowAt = rowAt;
    this.#scroller.style.setProperty("--row", `${this.#height}px`);
    this.#scroller.addEventListener("scroll", () => this.#fill());
    new ResizeObserver(() => this.#fill()).observe(this.#scroller);
  }

  /** How many are in sight below the headings. */
  get inSight() {
    return Math.max(this.#scroller.clientHeight / this.#height - 1, 0);
  }

  /** Makes the rows anew. @param {number} count */
  show(count) {
    this.#count = count;
    this.#scroller.ariaRowCount = String(count + 1);
    byId("extent").style.height = `${Math.min(count * this.#height, MOST_EXTENT)}px`;
    byId("rows").replaceChildren();
    this.made.clear();
    this.#fill();
  }

  /** Scrolls as little as brings a row into sight, or else puts it in the middle. @param {number} place */
  reveal(place, isCentred = false) {
    const [top, inSight] = [this.#scroller.scrollTop / this.#step, this.inSight];
    const nearest = clamp(top, Math.min(place + 1 - inSight, place), place);
    if (nearest !== top)
      this.#scroller.scrollTop = this.#step * (isCentred ? place - (inSight - 1) / 2 : nearest);
    this.#fill();
  }

  /** The pixels of scrolling that move the rows by one. */
  get #step() {
    const room = MOST_EXTENT - this.inSight * this.#height;
    return Math.min(this.#height, room / Math.max(this.#count - this.inSight, 1));
  }

  #fill() {
    const [{ scrollTop }, body, old] = [this.#scroller, byId("rows"), this.made];
    const top = scrollTop / this.#step;
    const first = Math.max(Math.floor(top) - SPARE_ROWS, 0);
    const end = Math.min(Math.ceil(top + this.inSight) + SPARE_ROWS, this.#count);
    for (const [place, row] of old) if (place < first || place >= end) row.remove();
    this.made = new Map();
    for (let place = end - 1, next = null; place >= first; place--) {
      next = old.get(place) ?? body.insertBefore(this.#rowAt(place), next);
      this.made.set(place, next);
    }
    body.style.translate = `0 ${scrollTop + (first - top) * this.#height}px`;
  }
}
