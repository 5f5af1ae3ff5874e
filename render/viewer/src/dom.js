// Small helpers for the page. Text from the graph only ever goes into text nodes.

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (element instanceof (kind ?? HTMLElement)) return /** @type {T} */ (element);
  throw new Error(`The page has lost its element "${id}".`);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | (string | Node)[]} [content]
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function create(tag, content = [], properties = {}) {
  const element = document.createElement(tag);
  for (const part of [content].flat()) element.append(part);
  return Object.assign(element, properties);
}

/**
 * Users' text among ours. Written from right to left, it would otherwise turn ours round.
 * @param {string} text
 */
export function quoted(text) {
  return create("bdi", text);
}

/** @param {string | (string | Node)[]} content @param {(event: MouseEvent) => void} action */
export function createButton(content, action) {
  const button = create("button", content);
  button.addEventListener("click", action);
  return button;
}

/**
 * A menu of values, each with its words.
 * @param {string} label @param {string[][]} choices @param {string} value
 * @param {(value: string) => void} change
 */
export function createMenu(label, choices, value, change) {
  const options = choices.map(([own, text]) => create("option", text ?? own, { value: own }));
  const menu = create("select", options, { ariaLabel: label, value });
  menu.addEventListener("change", () => change(menu.value));
  return menu;
}

/** @param {readonly number[]} rgb */
export function css(rgb) {
  return `rgb(${rgb.join(" ")})`;
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** @param {number} count */
export function numeral(count) {
  return count.toLocaleString("en");
}

/** @param {number} count @param {string} one */
export function counted(count, one, many = one === "vertex" ? "vertices" : `${one}s`) {
  return `${numeral(count)} ${count === 1 ? one : many}`;
}

/** What follows a count, if some of what it counts is hidden. @param {number} hidden */
export function ofWhichHidden(hidden) {
  return hidden > 0 ? `, ${numeral(hidden)} hidden` : "";
}

/** Whether the window is no larger than a phone's, as in `style.css`. */
export function isCramped() {
  return innerWidth <= 640 || innerHeight <= 500;
}

/** Whether the page is worked with a finger, which needs larger targets. */
export function isTouched() {
  return matchMedia("(pointer: coarse)").matches;
}

/** @param {Blob} blob @param {string} ending What follows the page's title in the file's name. */
export function download(blob, ending) {
  const href = URL.createObjectURL(blob);
  create("a", "", { href, download: `${document.title}${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
