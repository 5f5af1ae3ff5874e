// Small helpers for the page. Text from the graph only ever goes into `textContent`.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`The page has lost its element "${id}".`);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} [text]
 */
export function create(tag, text = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  return element;
}

/** @param {readonly number[]} rgb */
export function css(rgb) {
  return `rgb(${rgb.join(" ")})`;
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** @param {number} count @param {string} one @param {string} many */
export function counted(count, one, many) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** @param {string} text @param {(event: MouseEvent) => void} action */
export function createButton(text, action) {
  const button = create("button", text);
  button.addEventListener("click", action);
  return button;
}

/** @param {Blob} blob @param {string} ending What follows the page's title in the file's name. */
export function download(blob, ending) {
  const link = create("a");
  link.download = `${document.title}${ending}`;
  link.href = URL.createObjectURL(blob);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
