// The attributes of the vertices or of the edges. Items with equal attributes share a set.

import { parsed, summed } from "./sections.js";

/** @typedef {{keys: string[], sets: [number, string][][], setOf: Uint32Array}} Unpacked */

export class AttributeTable {
  /** @type {Unpacked | undefined} */
  #unpacked;
  #packed;

  /** @param {Uint8Array} table @param {Uint8Array} setOf */
  constructor(table, setOf) {
    this.#packed = { table, setOf };
  }

  /** Unpacked at first use, so that the page opens sooner. */
  get #content() {
    const { table, setOf } = this.#packed;
    this.#unpacked ??= { keys: [], sets: [[]], ...parsed(table), setOf: summed(setOf) };
    return /** @type {Unpacked} */ (this.#unpacked);
  }

  get keys() {
    return this.#content.keys;
  }

  /** Names and values. @param {number} item @returns {[string, string][]} */
  of(item) {
    const { keys, sets, setOf } = this.#content;
    return sets[setOf[item] ?? 0].map(([key, value]) => [keys[key], value]);
  }

  /** A function from an item to its value, which is "" if it has none. @param {string} name */
  column(name) {
    const { keys, sets, setOf } = this.#content;
    const key = keys.indexOf(name);
    const values = sets.map((set) => set.find((entry) => entry[0] === key)?.[1] ?? "");
    return (/** @type {number} */ item) => values[setOf[item] ?? 0];
  }

  /** Each value with the number of items that have it, the commonest first. @param {string} name */
  tally(name) {
    const valueOf = this.column(name);
    /** @type {Map<string, number>} */
    const counts = new Map();
    for (const item of this.#content.setOf.keys()) {
      counts.set(valueOf(item), (counts.get(valueOf(item)) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1]);
  }
}
