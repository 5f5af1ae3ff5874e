// Tables that a spreadsheet, and hexfdp itself, can read.

/** Without it, Excel takes UTF-8 for the local code page. */
const BYTE_ORDER_MARK = "\uFEFF";

/**
 * Quoted where needed. An apostrophe keeps a spreadsheet from running a text as a formula, by the
 * rule of `formats/src/formula.rs`.
 * @param {string | number} text
 */
function csvCell(text) {
  if (typeof text === "number") return String(text);
  const isFormula = /^'*([\t\r\n]|\s*[=+\-@])/.test(text) && !/^'*-(\d+\.?\d*|\.\d+)$/.test(text);
  const guarded = isFormula ? `'${text}` : text;
  const needsQuotes = /[",;\t\r\n]/.test(guarded);
  return needsQuotes ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** @param {(string | number)[]} cells */
function csvLine(cells) {
  return `${cells.map(csvCell).join(",")}\n`;
}

/** @param {Uint32Array} items @param {import("./columns.js").Column[]} columns */
export function csvTable(items, columns) {
  /** @type {Set<string>} */
  const names = new Set();
  for (let { name } of columns) {
    // As in hexfdp's other tables, a column whose name is taken gets an underscore.
    while (names.has(name)) name += "_";
    names.add(name);
  }
  const rows = Array.from(items, (item) => csvLine(columns.map(({ cell }) => cell(item))));
  return new Blob([BYTE_ORDER_MARK, csvLine([...names]), ...rows], { type: "text/csv" });
}
