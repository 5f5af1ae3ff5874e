// Numbers and dates in text. Which attributes hold them is decided in `api/src/key/column.rs`.

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;

const DATE =
  /^(\d{4})(?:-|\/)(\d\d?)(?:-|\/)(\d\d?)(?:[T ](\d\d?):(\d\d)(?::([\d.]+))?\s*(?:([+-])(\d\d):?(\d\d)?)?Z?(?:UTC)?)?$/;

/** NaN unless the text is a finite decimal number. @param {string} text */
export function parseNumber(text) {
  const number = /^[-+.\de]+$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

/** In milliseconds since 1970, as `formats/src/date.rs` reads it; or NaN. @param {string} text */
export function parseDate(text) {
  const parts = DATE.exec(text);
  if (!parts) return NaN;
  const [, year, month, day, hours, minutes, seconds, , zoneHours, zoneMinutes] = parts.map(
    (part) => Number(part ?? 0),
  );
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || hours > 24 || minutes > 59 || seconds >= 61) return NaN;
  const zone = (parts[7] === "-" ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  return date.getTime() + (60 * hours + minutes - zone) * MINUTE + 1000 * seconds;
}

/** A sum without the noise of its last digits. @param {number} sum */
export function tidied(sum) {
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(13));
}
