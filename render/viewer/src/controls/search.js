// The search box and its list of matches: vertices by name, and then values of attributes.

import { subset } from "../data/arrays.js";
import { byId, counted, create, createButton, numeral, ofWhichHidden, quoted } from "../dom.js";
import { findMatches, folded } from "../query/matches.js";
import { membersOf } from "../query/parts.js";

const MOST_MATCHES = 10;
const MOST_VALUE_MATCHES = 6;

/** @typedef {import("../viewer.js").Viewer} Viewer */

/** @param {HTMLInputElement} input @param {Viewer} viewer */
export function listenToSearch(input, viewer) {
  const list = byId("matches");
  /** @type {ReturnType<typeof listMatches> | undefined} */
  let found;

  const mark = (/** @type {number} */ step) => {
    if (!found) return;
    const { buttons } = found;
    const current = (found.current = (found.current + step + buttons.length) % buttons.length);
    buttons.forEach((button, at) => {
      button.classList.toggle("current", at === current);
      Object.assign(button, {
        id: `match-${at}`,
        role: "option",
        tabIndex: -1,
        ariaSelected: `${at === current}`,
      });
    });
    input.setAttribute("aria-activedescendant", `match-${current}`);
    buttons[current]?.scrollIntoView({ block: "nearest" });
  };
  const setListed = (/** @type {boolean} */ isListed) => {
    list.hidden = !isListed;
    input.ariaExpanded = String(isListed);
  };
  const update = () => {
    setListed(folded(input.value).trim() !== "");
    found = list.hidden ? undefined : listMatches(viewer, input.value);
    list.replaceChildren(...(found?.entries ?? []));
    mark(0);
  };
  input.addEventListener("input", update);
  input.addEventListener("focus", update);
  input.addEventListener("blur", () => setListed(false));
  // Pressing a match must not take the focus, which would close the list before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "Escape") viewer.surface.focus();
    else if (event.key === "Enter" && event.shiftKey) found?.selectAll();
    else if (event.key === "Enter") found?.buttons[found.current]?.click();
    else if (event.key === "ArrowDown" || event.key === "ArrowUp")
      mark(event.key === "ArrowUp" ? -1 : 1);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
}

/** What the list shows; its buttons, and which of them is the best match. @param {Viewer} viewer @param {string} text */
function listMatches(viewer, text) {
  const { graph } = viewer;
  const { named, values, all } = findMatches(graph, text);
  const select = (/** @type {Iterable<number>} */ matches) => {
    const vertices = [...matches];
    if (vertices.length === 0) return;
    if (vertices.length === 1) viewer.selector.choose(vertices[0]);
    else viewer.selector.visit(vertices);
    byId("selection").focus();
  };
  const { hasVertex } = membersOf(graph, viewer.answer.visible);
  const best = named.slice(0, MOST_MATCHES);
  const buttons = best.map((vertex) => {
    const hasNamesake = best.some(
      (other) => other !== vertex && graph.label(other) === graph.label(vertex),
    );
    const note = create("small", [
      hasNamesake ? ` ${graph.names[vertex]}` : "",
      hasVertex[vertex] ? "" : " hidden",
    ]);
    return createButton([quoted(graph.shortLabel(vertex)), note], () => select([vertex]));
  });
  for (const { key, text: value, count } of values.slice(0, MOST_VALUE_MATCHES)) {
    const holders = () => subset(graph.ranking, graph.attributes.holding(new Set([value]), key));
    buttons.push(
      createButton([quoted(key), ": ", quoted(value), ` (${numeral(count)})`], () =>
        select(holders()),
      ),
    );
  }

  const selectAll = () => select(all);
  const hidden = subset(all, (vertex) => !hasVertex[vertex]).length;
  const count = counted(all.length, "vertex matches", "vertices match") + ofWhichHidden(hidden);
  const offersAll =
    buttons.length > 1 && (all.length > MOST_MATCHES || values.length > MOST_VALUE_MATCHES);
  if (offersAll)
    buttons.unshift(
      Object.assign(createButton(`Select all ${numeral(all.length)}`, selectAll), {
        className: "more",
      }),
    );
  const entries = [create("p", all.length > 0 ? count : "No such vertex"), ...buttons];
  return { entries, buttons, current: Number(offersAll), selectAll };
}
