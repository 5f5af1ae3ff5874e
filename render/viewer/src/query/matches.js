// Finds vertices by their names, and values of attributes, whatever the order of the words.

import { marks, subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";

/** Apostrophes, and letters that Unicode does not part from their accents. @type {Record<string, string>} */
const PLAIN_LETTERS = {
  ø: "o",
  ł: "l",
  ß: "ss",
  đ: "d",
  ð: "d",
  þ: "th",
  æ: "ae",
  œ: "oe",
  ı: "i",
  ħ: "h",
  ς: "σ",
  "’": "",
  "'": "",
};

/** Without case and accents. @param {string} text */
export function folded(text) {
  const plain = text.normalize("NFKD").toLowerCase();
  return plain.replace(/[^ -&(-~]/gu, (sign) => PLAIN_LETTERS[sign] ?? sign.replace(/\p{Mn}/u, ""));
}

/** The folded texts to search in. */
const searchIndex = remembered((/** @type {import("../data/graph.js").Graph} */ graph) => {
  const { attributes, labels } = graph;
  const names = graph.names.map((name, vertex) => [name, labels[vertex] ?? ""].map(folded));
  const areLabels = new Set(labels);
  const values = attributes.columns.flatMap(({ name }) => {
    // A value that is some vertex's label is found as that vertex.
    const tally = attributes
      .tally(name)
      .filter(([text, count]) => text && (count > 1 || !areLabels.has(text)));
    return tally.map(([text, count]) => ({ key: name, text, count, texts: [folded(text)] }));
  });
  return { names, values: values.sort((a, b) => b.count - a.count) };
});

/**
 * The vertices whose id or label matches, the values that do, and all vertices that have either. If
 * there are none, the words may be spread over several of a vertex's texts.
 * @param {import("../data/graph.js").Graph} graph @param {string} text
 * @returns {{named: number[], values: {key: string, text: string, count: number}[], all: Uint32Array}}
 */
export function findMatches(graph, text) {
  const [index, phrase] = [searchIndex(graph), folded(text).trim()];
  const named = ranked(graph.ranking, (vertex) => index.names[vertex], phrase);
  const values = ranked(index.values, ({ texts }) => texts, phrase);
  const isNamed = marks(named, graph.size);
  const hasValue = graph.attributes.holding(new Set(values.map((value) => value.text)));
  const [all, words] = [subset(graph.ranking, (v) => isNamed[v] || hasValue(v)), wordsOf(phrase)];
  if (all.length > 0 || words.length < 2) return { named, values, all };
  const haveWord = words.map((word) => marks(findMatches(graph, word).all, graph.size));
  const haveAll = subset(graph.ranking, (vertex) => haveWord.every((has) => has[vertex]));
  return { named: [...haveAll], values: [], all: haveAll };
}

/**
 * The `items` with a text that has all words of the phrase. First those where it is the phrase,
 * then where it starts so, and then where it holds the phrase; among equals, in the given order.
 * @template T
 * @param {Iterable<T>} items @param {(item: T) => string[]} textsOf @param {string} phrase
 */
function ranked(items, textsOf, phrase) {
  const words = wordsOf(phrase);
  const tierOf = (/** @type {string} */ text) =>
    [text === phrase, text.startsWith(phrase), text.includes(phrase), true].indexOf(true);
  /** @type {T[][]} */
  const tiers = [[], [], [], []];
  for (const item of items) {
    const matching = textsOf(item).filter((text) => words.every((word) => text.includes(word)));
    if (matching.length > 0) tiers[Math.min(...matching.map(tierOf))].push(item);
  }
  return tiers.flat();
}

/** @param {string} phrase */
function wordsOf(phrase) {
  return phrase.match(/[^\s,]+/g) ?? [phrase];
}
