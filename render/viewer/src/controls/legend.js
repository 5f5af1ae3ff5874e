// The legend. It is drawn on the canvas, so that a saved picture has it too; clear buttons lie
// over its rows.

import { shortened } from "../data/graph.js";
import { byId, clamp, counted, createButton, css, isCramped, isTouched } from "../dom.js";
import { freeCorner, headerBottom } from "./cards.js";

const LEGEND_ROW = isTouched() ? 28 : 19;
const LEGEND_FONT = "12px system-ui, sans-serif";
const RAMP_ROWS = 5;
/** The rows that a key to sizes takes, and those without which there is no legend. */
const SIZE_ROWS = 6;
const LEAST_ROOM = 5;
/** In pixels: the radius that the key to sizes has room for. */
const LARGEST_SAMPLE = 27;
/** Clusters are many, and the picture itself names them. */
const MOST_CLUSTER_ROWS = 12;

/**
 * @typedef {object} Row
 * @property {string} text
 * @property {boolean} [isHeading]
 * @property {number[]} [color]
 * @property {number[][]} [ramp] Colours for a bar that starts at this row.
 * @property {number} [radius] Of a dot in the still picture.
 * @property {boolean} [isOn] Unset if no category is isolated.
 * @property {(event: MouseEvent) => void} [action]
 */

export class Legend {
  /** @type {Row[]} */
  #rows = [];
  #isFolded = isCramped();
  /** The first swatch that shows, for each colouring. @type {Map<object, number>} */
  #scroll = new Map();
  box = new DOMRect();

  /**
   * @param {CanvasRenderingContext2D} context @param {import("../data/description.js").Description} about
   * @param {(change: Partial<import("../query/query.js").Query>) => void} ask
   */
  constructor(context, about, ask) {
    this.context = context;
    this.about = about;
    this.ask = ask;
  }

  /** To be called when the query or the window has changed. @param {import("../query/query.js").Query} query */
  arrange(query) {
    const { context } = this;
    const { colorings, edgeColoring, sizes } = this.about;
    const { right, bottom } = freeCorner();
    const room = Math.floor((bottom - headerBottom() - 36) / LEGEND_ROW);
    const edgeRows = edgeColoring ? this.#rowsOf(edgeColoring, query, "edgeShades", room >> 1) : [];
    const sizeRows = sizes && !this.#isFolded && room > 3 * SIZE_ROWS ? rowsOfSizes(sizes) : [];
    const left = room - edgeRows.length - sizeRows.length;
    const vertexRows = this.#rowsOf(colorings[query.coloring], query, "shades", left);
    // What little the cards leave of a small window is for the drawing.
    const rows = (this.#rows = room < LEAST_ROOM ? [] : [...vertexRows, ...sizeRows, ...edgeRows]);
    context.font = `bold ${LEGEND_FONT}`;
    const width =
      (sizeRows.length > 0 ? 2 * LARGEST_SAMPLE + 18 : 40) +
      Math.max(0, ...rows.map(({ text }) => context.measureText(text).width));
    const height = rows.length > 0 ? rows.length * LEGEND_ROW + 14 : 0;
    this.box = new DOMRect(right - width, bottom - height, width, height);

    const list = byId("legend");
    const focused = [...list.children].findIndex((button) => button === document.activeElement);
    const buttons = rows.flatMap(({ text, action, isOn, color }, row) => {
      if (!action) return [];
      const button = createButton("", action);
      button.ariaLabel = text;
      button.classList.toggle("folded", text.endsWith(" …"));
      button.title = color ? "Show only this; Shift adds" : "";
      if (color) button.ariaPressed = String(isOn === true);
      const top = this.#middle(row) - LEGEND_ROW / 2;
      Object.assign(button.style, {
        left: `${this.box.x}px`,
        top: `${top}px`,
        width: `${width}px`,
        height: `${LEGEND_ROW}px`,
      });
      return [button];
    });
    list.replaceChildren(...buttons);
    if (focused >= 0) (buttons[focused] ?? buttons.at(-1))?.focus();
  }

  /**
   * @param {import("../data/description.js").Coloring} coloring @param {import("../query/query.js").Query} query
   * @param {"shades" | "edgeShades"} field @param {number} room In rows.
   * @returns {Row[]}
   */
  #rowsOf(coloring, query, field, room) {
    const { heading, colors, ticks, swatches, clusters } = coloring;
    if (!ticks && swatches.length === 0) return [];
    const isFolded = this.#isFolded || room < 3 + (ticks ? RAMP_ROWS - 2 : 0);
    const fold = () => {
      this.#isFolded = !this.#isFolded;
      this.ask({});
    };
    /** @type {Row[]} */
    const rows = [
      { text: shortened(heading) + (isFolded ? " …" : ""), isHeading: true, action: fold },
    ];
    if (isFolded) return rows;
    // The last colour of a ramp marks missing values.
    if (ticks)
      rows.push(
        { text: ticks[2], ramp: colors.slice(0, -1) },
        ...["", ticks[1], "", ticks[0]].map((text) => ({ text })),
      );
    const most = clamp(room - rows.length - 1, 1, clusters ? MOST_CLUSTER_ROWS : Infinity);
    const [first, chosen] = [this.#scroll.get(coloring) ?? 0, query[field]];
    for (const [shade, text] of swatches.slice(first, first + most)) {
      const isOn = chosen.includes(shade);
      const action = (/** @type {MouseEvent} */ { shiftKey, ctrlKey, metaKey }) => {
        const others = chosen.filter((other) => other !== shade);
        const toggled = isOn ? others : [...others, shade];
        const alone = isOn && others.length === 0 ? [] : [shade];
        this.ask({
          [field]: shiftKey || ctrlKey || metaKey ? toggled : alone,
          seeds: [],
          way: null,
        });
      };
      rows.push({
        text: shortened(text),
        color: colors[shade],
        isOn: chosen.length > 0 ? isOn : undefined,
        action,
      });
    }
    const left = swatches.length - first - most;
    const turnPage = () => {
      this.#scroll.set(coloring, left > 0 ? first + most : 0);
      this.ask({});
    };
    if (left > 0 || first > 0)
      rows.push({ text: left > 0 ? `${counted(left, "other")} ›` : "‹ back", action: turnPage });
    return rows;
  }

  /** @param {number} growth What the dots' radii are multiplied by. */
  draw(growth) {
    const { context, box } = this;
    const { theme } = this.about;
    context.fillStyle = css(theme.background);
    context.globalAlpha = 0.88;
    context.fillRect(box.x, box.y, box.width, box.height);
    this.#rows.forEach(({ text, isHeading, color, ramp, radius = 0, isOn }, row) => {
      // A dot that has outgrown its rows is left out.
      if (radius * growth > LARGEST_SAMPLE) return;
      context.globalAlpha = isOn === false ? 0.4 : 1;
      context.font = `${isHeading || isOn ? "bold " : ""}${LEGEND_FONT}`;
      context.fillStyle = css(theme.text);
      context.fillText(
        text,
        box.x + (isHeading ? 10 : radius ? 2 * LARGEST_SAMPLE + 8 : 30),
        this.#middle(row),
      );
      context.fillStyle = css(theme.line);
      context.beginPath();
      context.arc(box.x + LARGEST_SAMPLE + 2, this.#middle(row), radius * growth, 0, 2 * Math.PI);
      context.fill();
      const [high, low] = [
        this.#middle(row) - 6,
        this.#middle(ramp ? row + RAMP_ROWS - 1 : row) + 6,
      ];
      const stops = ramp ?? (color ? [color] : []);
      const gradient = context.createLinearGradient(0, low, 0, high);
      stops.forEach((stop, shade) => gradient.addColorStop(shade / stops.length, css(stop)));
      context.fillStyle = gradient;
      context.fillRect(box.x + 10, high, 12, low - high);
    });
    context.globalAlpha = 1;
  }

  /** @param {number} row */
  #middle(row) {
    return this.box.y + 7 + (row + 0.5) * LEGEND_ROW;
  }
}

/** The largest dot has an empty row on either side. @param {{heading: string, samples: [string, number][]}} sizes @returns {Row[]} */
function rowsOfSizes({ heading, samples }) {
  const [largest, ...others] = samples.map(([text, radius]) => ({ text, radius }));
  return [
    { text: shortened(heading), isHeading: true },
    { text: "" },
    largest,
    { text: "" },
    ...others,
  ];
}
