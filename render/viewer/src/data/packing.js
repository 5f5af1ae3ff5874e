// Undoes what `src/html/columns.rs` does to arrays of numbers.

/** Puts the bytes of each number together again. @param {Uint8Array} planes @param {number} width */
export function unshuffled(planes, width) {
  const [bytes, count] = [new Uint8Array(planes.length), planes.length / width];
  for (let place = 0; place < width; place++) {
    for (let at = 0; at < count; at++) bytes[at * width + place] = planes[place * count + at];
  }
  return bytes.buffer;
}

/** The numbers whose zigzag differences are given. @param {Uint8Array} planes */
export function summed(planes) {
  const values = new Uint32Array(unshuffled(planes, 4));
  let sum = 0;
  for (let at = 0; at < values.length; at++) {
    sum = (sum + ((values[at] >>> 1) ^ -(values[at] & 1))) | 0;
    values[at] = sum;
  }
  return values;
}

/** The JSON in the bytes; null if there are none. @param {Uint8Array} bytes */
export function parsed(bytes) {
  return JSON.parse(new TextDecoder().decode(bytes) || "null");
}
