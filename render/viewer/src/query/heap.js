// A binary heap, for Dijkstra's algorithm.

export class Heap {
  /** @type {number[][]} Each a key and an item. */
  #entries = [];

  /** @param {number} key @param {number} item */
  push(key, item) {
    const entries = this.#entries;
    let at = entries.length;
    for (let above; at > 0 && entries[(above = (at - 1) >> 1)][0] > key; at = above) {
      entries[at] = entries[above];
    }
    entries[at] = [key, item];
  }

  /** Takes out the entry with the least key. */
  pop() {
    const entries = this.#entries;
    const [least, last] = [entries.at(0), entries.pop()];
    if (!last || least === last) return last;
    let at = 0;
    for (let below; (below = 2 * at + 1) < entries.length; at = below) {
      if (entries[below + 1]?.[0] < entries[below][0]) below++;
      if (entries[below][0] >= last[0]) break;
      entries[at] = entries[below];
    }
    entries[at] = last;
    return least;
  }
}
