// Passes over long arrays of numbers. The arrays' own methods are several times slower.

/** The numbers below `count`. @param {number} count */
export function identity(count) {
  const items = new Uint32Array(count);
  for (let item = 0; item < count; item++) items[item] = item;
  return items;
}

/** Those of the `items` that pass the test. @param {Uint32Array} items @param {(item: number) => unknown} passes */
export function subset(items, passes) {
  const kept = new Uint32Array(items.length);
  let count = 0;
  for (let at = 0; at < items.length; at++) if (passes(items[at])) kept[count++] = items[at];
  return kept.subarray(0, count);
}

/** 1 for each of the `items`, and 0 for the other numbers. @param {ArrayLike<number>} items @param {number} count */
export function marks(items, count) {
  const isMarked = new Uint8Array(count);
  for (let at = 0; at < items.length; at++) isMarked[items[at]] = 1;
  return isMarked;
}

/** At most `most` of the `items`, evenly spaced. @param {Uint32Array} items @param {number} most */
export function sampled(items, most) {
  if (items.length <= most) return items;
  return identity(most).map((at) => items[Math.floor((at * items.length) / most)]);
}

/**
 * A counting sort: the places that hold key `k` are `members[starts[k]]` up to `starts[k + 1]`.
 * @param {Uint32Array} keys
 * @param {number} keyCount
 */
export function groupBy(keys, keyCount) {
  const starts = new Uint32Array(keyCount + 1);
  for (let place = 0; place < keys.length; place++) starts[keys[place]]++;
  for (let key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
  const members = new Uint32Array(keys.length);
  for (let place = keys.length - 1; place >= 0; place--) members[--starts[keys[place]]] = place;
  return { starts, members };
}

/** @param {Float32Array | Uint32Array} records @param {ArrayLike<number>[]} columns */
export function interleave(records, columns) {
  columns.forEach((column, place) => {
    for (let at = 0, to = place; to < records.length; at++, to += columns.length) {
      records[to] = column[at];
    }
  });
}
