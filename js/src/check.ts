// Checks at the door, whose messages name the value at fault.

export function refuse(what: string, expected: string, found: unknown): never {
  throw new TypeError(`${what} must be ${expected}, not ${shown(found)}`);
}

export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 80));
  if (typeof value === "function") return "a function";
  if (isList(value)) return `a list of ${value.length}`;
  return isObject(value) ? "an object" : String(value);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

/** Whether it is a whole number from 0 to just below `limit`. */
export function isIndex(value: unknown, limit: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < limit;
}
