// The fields of one filter: a range of numbers or of dates, or values to tick.

import { DAY, MINUTE } from "../data/values.js";
import { create, numeral, quoted } from "../dom.js";
import { folded } from "../query/matches.js";

const MOST_LISTED_VALUES = 200;
/** A list of more values than this gets a search box. */
const FEW_VALUES = 12;
const SLIDER_STEPS = 100;
/** Dates that span less than this are filtered to the minute, if they have times. */
const SHORT_SPAN = 31 * DAY;

/** @typedef {import("../query/query.js").Bounds} Bounds */

/**
 * Fields for the least and the most, and a slider for the least that moves through the `values`.
 * The last day, or minute, is included whole.
 * @param {string} title @param {Float64Array} values @param {boolean} areDates
 * @param {Bounds} bounds @param {(bounds: Bounds) => void} change
 */
export function rangeFields(title, values, areDates, bounds, change) {
  const distinct = values.sort().filter((x, at, all) => Number.isFinite(x) && x !== all[at - 1]);
  const steps = Math.min(distinct.length - 1, SLIDER_STEPS);
  const valueAt = (/** @type {number} */ step) =>
    distinct[Math.round((step * (distinct.length - 1)) / Math.max(steps, 1))] ?? 0;
  const hasTimes = areDates && distinct.some((x) => x % DAY !== 0);
  const hasMinutes = hasTimes && valueAt(steps) - valueAt(0) < SHORT_SPAN;
  const type = hasMinutes ? "datetime-local" : areDates ? "date" : "number";
  const textOf = (/** @type {number} */ value) =>
    areDates ? (new Date(value).toJSON() ?? "").slice(0, hasMinutes ? 16 : 10) : String(value);

  const [least, most] = (areDates ? ["from", "to"] : ["at least", "at most"]).map((words, side) => {
    // A field of a date has no placeholder, so it is filled with the first or the last whole day.
    const extreme = valueAt(side * steps);
    const wholeDay = Math.floor(extreme / DAY + side) * DAY - side;
    const [bound, end] = [bounds[side], textOf(areDates ? wholeDay : extreme)];
    const value = bound === null ? (areDates ? end : "") : textOf(bound);
    return create("input", "", {
      type,
      step: areDates ? "" : "any",
      ariaLabel: `${title}, ${words}`,
      placeholder: end,
      value,
    });
  });
  const boundIn = (
    /** @type {HTMLInputElement} */ { valueAsNumber, value, placeholder },
    extra = 0,
  ) =>
    Number.isFinite(valueAsNumber) && !(areDates && value === placeholder)
      ? valueAsNumber + extra
      : null;
  const slider = create("input", "", {
    type: "range",
    max: String(steps),
    ariaLabel: `${title}, slider`,
  });
  const follow = () => {
    let step = 0;
    while (step < steps && valueAt(step) < least.valueAsNumber) step++;
    slider.value = String(step);
  };
  follow();
  const fields = areDates
    ? [least, most].map((field, side) =>
        create("label", [create("span", side ? "to" : "from"), field]),
      )
    : [least, " to ", most];
  const row = create("fieldset", [
    create("legend", [quoted(title), hasTimes ? " (UTC)" : ""]),
    ...fields,
    slider,
  ]);
  row.addEventListener("input", ({ target }) => {
    const step = slider.valueAsNumber;
    if (target === slider) least.value = step > 0 || areDates ? textOf(valueAt(step)) : "";
    else follow();
    change([boundIn(least), boundIn(most, areDates ? (hasMinutes ? MINUTE : DAY) - 1 : 0)]);
  });
  return row;
}

/**
 * A box to tick for each value. With none ticked, all pass.
 * @param {string} title @param {[string, number][]} tally @param {Set<string>} chosen
 * @param {(values: string[]) => void} change
 */
export function valueFields(title, tally, chosen, change) {
  const list = create("div", "", { className: "values" });
  const show = (/** @type {string} */ part) => {
    const matching = part ? tally.filter(([value]) => folded(value).includes(part)) : tally;
    const listed = new Set([
      ...matching.slice(0, MOST_LISTED_VALUES),
      ...tally.filter(([it]) => chosen.has(it)),
    ]);
    const items = Array.from(listed, ([value, count]) => {
      const box = create("input", "", { type: "checkbox", checked: chosen.has(value) });
      box.addEventListener("change", () => {
        chosen[box.checked ? "add" : "delete"](value);
        change([...chosen]);
      });
      return create("label", [
        box,
        create("span", value || "no value"),
        create("small", numeral(count)),
      ]);
    });
    const rest = matching.length - MOST_LISTED_VALUES;
    list.replaceChildren(...items, rest > 0 ? create("p", `and ${numeral(rest)} more`) : "");
  };
  const [placeholder, hidden] = ["Find a value", tally.length <= FEW_VALUES];
  const finder = create("input", "", {
    type: "search",
    placeholder,
    ariaLabel: `Find a value of ${title}`,
    hidden,
  });
  finder.addEventListener("input", () => show(folded(finder.value)));
  show("");
  return create("fieldset", [create("legend", [quoted(title)]), finder, list]);
}
