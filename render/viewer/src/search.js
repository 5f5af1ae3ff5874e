// The search box and its list of matches: vertices by name, and then values of attributes.

import { byId, create, createButton } from "./dom.js";
import { subset } from "./graph.js";

const MOST_MATCHES = 10;
const MOST_VALUE_MATCHES = 6;

/** Without case and accents. @param {string} text */
function folded(text) {
  return text
    .toLowerCase()
    .normalize("NFD")
    .replace(/\p{Mn}/gu, "");
}

/**
 * Whole matches, then those at the start, then the rest; among equals, in the given order.
 * @template T
 * @param {Iterable<T>} items @param {(item: T) => string[]} wordsOf Folded.
 * @param {string} query @param {number} most
 */
function findMatches(items, wordsOf, query, most) {
  /** @type {T[][]} */
  const tiers = [[], [], []];
  for (const item of items) {
    const own = wordsOf(item);
    if (!own.some((word) => word.includes(query))) continue;
    const tier = own.includes(query) ? 0 : own.some((word) => word.startsWith(query)) ? 1 : 2;
    if (tiers[tier].length < most) tiers[tier].push(item);
  }
  return tiers.flat().slice(0, most);
}

/** The words to search in. @param {import("./graph.js").Graph} graph */
function searchIndex(graph) {
  const { about, attributes } = graph;
  const names = about.names.map((name, vertex) => [name, graph.label(vertex)].map(folded));
  const labels = new Set(about.labels);
  const values = attributes.keys.flatMap((key) => {
    // A value that is some vertex's label is found as that vertex.
    const tally = attributes
      .tally(key)
      .filter(([text, count]) => text !== "" && (count > 1 || !labels.has(text)));
    return tally.map(([text, count]) => ({ key, text, count, words: [folded(text)] }));
  });
  return { names, values: values.sort((a, b) => b.count - a.count) };
}

/** @param {HTMLInputElement} input @param {import("./viewer.js").Viewer} viewer */
export function listenToSearch(input, viewer) {
  const { graph } = viewer;
  const list = byId("matches", HTMLElement);
  /** @type {ReturnType<typeof searchIndex> | undefined} */
  let index;
  /** @type {HTMLButtonElement[]} */
  let buttons = [];
  let current = 0;

  const mark = () => {
    buttons.forEach((button, at) => button.classList.toggle("current", at === current));
  };
  const close = () => {
    list.hidden = true;
  };
  const matchButton = (/** @type {string} */ text, /** @type {() => number[]} */ vertices) =>
    createButton(text, () => {
      close();
      input.blur();
      viewer.visit(vertices());
    });
  const update = () => {
    const query = folded(input.value.trim());
    list.hidden = query === "";
    if (list.hidden) return;
    const { names, values } = (index ??= searchIndex(graph));
    const byName = findMatches(graph.ranking, (vertex) => names[vertex], query, MOST_MATCHES);
    const byValue = findMatches(values, ({ words }) => words, query, MOST_VALUE_MATCHES);
    buttons = byName.map((vertex) => matchButton(graph.shortLabel(vertex), () => [vertex]));
    for (const { key, text, count } of byValue) {
      const holders = () => {
        const valueOf = graph.attributes.column(key);
        return [...subset(graph.ranking, (vertex) => valueOf(vertex) === text)];
      };
      buttons.push(matchButton(`${key}: ${text} (${count.toLocaleString("en")})`, holders));
    }
    list.replaceChildren(...(buttons.length > 0 ? buttons : [create("p", "No such vertex")]));
    current = 0;
    mark();
  };
  input.addEventListener("input", update);
  input.addEventListener("focus", update);
  input.addEventListener("blur", close);
  // Pressing a match must not take the focus, which would close the list before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", (event) => {
    if (event.key === "Escape") input.blur();
    if (list.hidden || buttons.length === 0) return;
    if (event.key === "Enter") buttons[current].click();
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    current = (current + (event.key === "ArrowDown" ? 1 : buttons.length - 1)) % buttons.length;
    mark();
  });
}
