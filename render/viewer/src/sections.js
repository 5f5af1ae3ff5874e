// Reads the arrays that `src/html/columns.rs` packs into the page.

/** The bytes of the section of this name; none if the page has no such section. @param {string} name */
export async function readSection(name) {
  const blocks = await Promise.all([...document.querySelectorAll(`script.${name}`)].map(inflate));
  const whole = new Uint8Array(blocks.reduce((sum, block) => sum + block.byteLength, 0));
  let filled = 0;
  for (const block of blocks) {
    whole.set(new Uint8Array(block), filled);
    filled += block.byteLength;
  }
  return whole;
}

/** @param {Element} element */
function inflate(element) {
  const text = atob(element.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const inflated = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  return new Response(inflated).arrayBuffer();
}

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
