// Remembers what functions have returned, for as long as their arguments exist.

/**
 * @template Value
 * @typedef {{value?: Value, byObject?: WeakMap<any, Memory<Value>>, byOther?: Map<any, Memory<Value>>}} Memory
 */

/**
 * A function that makes its value once for each list of arguments.
 * @template {unknown[]} Keys @template Value
 * @param {(...keys: Keys) => Value} make @returns {(...keys: Keys) => Value}
 */
export function remembered(make) {
  /** @type {Memory<Value>} */
  const root = {};
  return (...keys) => {
    let memory = root;
    for (const key of keys) {
      const next =
        typeof key === "object"
          ? (memory.byObject ??= new WeakMap())
          : (memory.byOther ??= new Map());
      memory = next.get(key) ?? next.set(key, {}).get(key);
    }
    return (memory.value ??= make(...keys));
  };
}
