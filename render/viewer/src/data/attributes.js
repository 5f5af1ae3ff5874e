// The attributes of the vertices or of the edges. Items with equal attributes share a set.

import { parsed, summed } from "./packing.js";
import { parseDate, parseNumber } from "./values.js";

/** @typedef {import("./columns.js").Column} Column */
/** @typedef {{keys: string[], kinds: Column["kind"][], sets: [number, string][][], setOf: Uint32Array}} Unpacked */

export class AttributeTable {
  /** @type {Unpacked | undefined} */
  #unpacked;
  /** @type {Column[] | undefined} */
  #columns;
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

  /** @returns {Column[]} */
  get columns() {
    const { keys, kinds, sets, setOf } = this.#content;
    return (this.#columns ??= keys.map((name, key) => {
      const parse = kinds[key] === "dates" ? parseDate : parseNumber;
      /** @type {Float64Array | undefined} */
      let numbers;
      const parseAll = () => Float64Array.from(sets, (set) => parse(textIn(set, key).trim()));
      return {
        name,
        kind: kinds[key],
        cell: (item) => textIn(sets[setOf[item]], key),
        number: (item) => (numbers ??= parseAll())[setOf[item]],
      };
    }));
  }

  /** @param {string} name */
  column(name) {
    return this.columns.find((column) => column.name === name);
  }

  /** Names and values. @param {number} item @returns {[string, string][]} */
  of(item) {
    const { keys, sets, setOf } = this.#content;
    return sets[setOf[item] ?? 0].map(([key, value]) => [keys[key], value]);
  }

  /**
   * A test for the items that have one of the `texts`: for this attribute, or else for any. As in
   * the picture, spaces round a value do not count.
   * @param {Set<string>} texts @param {string} [name]
   */
  holding(texts, name) {
    const { keys, sets, setOf } = this.#content;
    const key = keys.findIndex((other) => other === name);
    const holds = sets.map((set) =>
      key < 0 ? set.some(([, text]) => texts.has(text.trim())) : texts.has(textIn(set, key).trim()),
    );
    return (/** @type {number} */ item) => holds[setOf[item] ?? 0];
  }

  /** Each value with the number of items that have it, the commonest first. @param {string} name */
  tally(name) {
    const { keys, sets, setOf } = this.#content;
    const [key, uses] = [keys.indexOf(name), new Uint32Array(sets.length)];
    for (const set of setOf) uses[set]++;
    /** @type {Map<string, number>} */
    const counts = new Map();
    sets.forEach((set, at) => {
      const text = textIn(set, key).trim();
      counts.set(text, (counts.get(text) ?? 0) + uses[at]);
    });
    return [...counts].filter((entry) => entry[1] > 0).sort((a, b) => b[1] - a[1]);
  }
}

/** @param {[number, string][]} set @param {number} key */
function textIn(set, key) {
  return set.find((entry) => entry[0] === key)?.[1] ?? "";
}
