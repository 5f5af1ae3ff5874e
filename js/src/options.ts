// The name and type of every option. The engine checks the ranges.

import { isIndex, isList, isNumber, isObject, refuse } from "./check.js";
import type { Parts } from "./protocol.js";

/** What a value must be, in words and as a test. */
type Rule = readonly [expected: string, holds: (value: unknown) => boolean];
export type Rules = Record<string, Rule>;

const number: Rule = ["a finite number", isNumber];
export const boolean: Rule = ["true or false", (value) => typeof value === "boolean"];
export const text: Rule = ["a string", (value) => typeof value === "string"];
export const callback: Rule = ["a function", isFunction];
const accessor: Rule = ["a name or a function", (value) => text[1](value) || isFunction(value)];

function isFunction(value: unknown): boolean {
  return typeof value === "function";
}

function oneOf(...values: unknown[]): Rule {
  const listed = values.map((value) => JSON.stringify(value));
  return [
    `${listed.slice(0, -1).join(", ")} or ${listed.at(-1)}`,
    (value) => values.includes(value),
  ];
}

/** The options that go to the engine as they are. */
const PLAIN = {
  resolution: number,
  focus: oneOf("auto", "shape", "communities", "distances"),
  preset: oneOf("fast", "default", "best"),
  seed: ["a whole number from 0 to 2^53 - 1", (value) => isIndex(value, 2 ** 53)],
  dim: oneOf(2, 3),
  edgeLength: ["a positive number", (value) => isNumber(value) && value > 0],
  firmness: number,
  overlap: oneOf("prism", "scale", "keep"),
} satisfies Rules;

export const COMMUNITIES: Rules = {
  resolution: PLAIN.resolution,
  signal: ["an AbortSignal", (value) => isObject(value) && isFunction(value.throwIfAborted)],
  onProgress: callback,
  worker: boolean,
};

export const LAYOUT: Rules = {
  ...PLAIN,
  positions: [
    "a list of coordinates, a function or true",
    (value) => isList(value) || isFunction(value) || boolean[1](value),
  ],
  pins: [
    "a list of ids or a function",
    (value) => (isObject(value) && Symbol.iterator in value) || isFunction(value),
  ],
  sizes: [
    "a number, a list or a function",
    (value) => isNumber(value) || isList(value) || isFunction(value),
  ],
  ...COMMUNITIES,
};

export const WEIGHT: Rules = { weight: accessor };
export const LINKS: Rules = { ...WEIGHT, id: accessor };

/** The options that are set. Only `weight` gives `null` a meaning of its own. */
export function checked<T extends object>(
  options: T,
  ...known: Rules[]
): T & Record<string, unknown> {
  if (!isObject(options) || isList(options)) refuse("the options", "an object", options);
  const rules: Rules = Object.assign({}, ...known);
  const entries = Object.entries(options).filter(([name, value]) => {
    if (!Object.hasOwn(rules, name)) {
      throw new TypeError(`unknown option "${name}"; there are ${Object.keys(rules).join(", ")}`);
    }
    if (value === undefined || value === null) return name === "weight";
    return rules[name][1](value) || refuse(name, rules[name][0], value);
  });
  return Object.fromEntries(entries) as T & Record<string, unknown>;
}

export function plainParts(options: object): Parts {
  const plain = Object.entries(options).filter(([name]) => name in PLAIN);
  return Object.fromEntries(plain.map(([name, value]) => [name, encoded(value)]));
}

export function encoded(value: string | number): Uint8Array | Float64Array {
  return typeof value === "string" ? new TextEncoder().encode(value) : Float64Array.of(value);
}
