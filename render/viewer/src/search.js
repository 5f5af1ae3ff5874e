// The search box and its list of matches.

import { byId, create } from "./dom.js";
import { vertexButton } from "./panels.js";

const MOST_MATCHES = 10;

/** Without case and accents. @param {string} text */
function folded(text) {
  return text.toLowerCase().normalize("NFD").replace(/\p{Mn}/gu, "");
}

/**
 * Whole matches, then those at the start, then the rest; among equals, the more important.
 * @param {string[][]} words For each vertex, its name and its label, folded.
 * @param {Uint32Array} ranking @param {string} query
 */
function findMatches(words, ranking, query) {
  /** @type {number[][]} */
  const tiers = [[], [], []];
  for (const vertex of ranking) {
    const own = words[vertex];
    if (!own.some((word) => word.includes(query))) continue;
    const tier = own.includes(query) ? 0 : own.some((word) => word.startsWith(query)) ? 1 : 2;
    if (tiers[tier].length < MOST_MATCHES) tiers[tier].push(vertex);
  }
  return tiers.flat().slice(0, MOST_MATCHES);
}

/** @param {HTMLInputElement} input @param {import("./viewer.js").Viewer} viewer */
export function listenToSearch(input, viewer) {
  const { graph } = viewer;
  const list = byId("matches", HTMLElement);
  /** @type {string[][] | undefined} */
  let words;
  /** @type {HTMLButtonElement[]} */
  let buttons = [];
  let current = 0;

  const mark = () => {
    buttons.forEach((button, index) => button.classList.toggle("current", index === current));
  };
  const close = () => {
    list.hidden = true;
  };
  const choose = (/** @type {number} */ vertex) => {
    close();
    input.blur();
    viewer.visit(vertex);
  };
  const update = () => {
    const query = folded(input.value.trim());
    list.hidden = query === "";
    if (list.hidden) return;
    words ??= graph.about.names.map((name, vertex) => [name, graph.label(vertex)].map(folded));
    buttons = findMatches(words, graph.ranking, query).map((v) => vertexButton(graph, v, choose));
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
