// Reads the bytes that `src/html/mod.rs` puts into the page.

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
  const bytes = fromBase85(new TextEncoder().encode(element.textContent ?? ""));
  const inflated = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  return new Response(inflated).arrayBuffer();
}

/** Undoes `src/html/base85.rs`. @param {Uint8Array} text */
function fromBase85(text) {
  const words = new DataView(new ArrayBuffer(text.length + 4));
  for (let at = 0, to = 0; at < text.length; to += 4) {
    let word = 0;
    for (const end = at + 5; at < end; at++) {
      // The last group is filled up with the highest digit.
      const sign = at < text.length ? text[at] : 125;
      word = (Math.imul(word, 85) + sign - (sign > 60 ? 41 : 40)) | 0;
    }
    words.setInt32(to, word);
  }
  return new Uint8Array(words.buffer, 0, Math.floor((4 * text.length) / 5));
}
