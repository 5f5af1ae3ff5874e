// The options that have a value for each vertex, as the engine takes them.

import { isList, isNumber, isObject, refuse, shown } from "./check.js";
import type { Source } from "./source.js";

/** Those that the option names, and those that the graph itself pins. */
export function readPins(source: Source, option: unknown): Uint32Array {
  const listed = isObject(option) ? (option as unknown as Iterable<unknown>) : [];
  const pins = Array.from(
    listed,
    (id) => source.vertexOf(id) ?? refuse("a pin", "a vertex of the graph", id),
  );
  const test = typeof option === "function" ? option : undefined;
  const asked = test || source.fixedPosition ? source.vertexCount : 0;
  for (let vertex = 0; vertex < asked; vertex++) {
    if (source.fixedPosition?.(vertex) || test?.(...source.describe(vertex))) pins.push(vertex);
  }
  return Uint32Array.from(pins);
}

/** With NaN for a vertex that has none, unless no vertex has one. A pin may use its own. */
export function readPositions(
  source: Source,
  option: unknown,
  pins: Uint32Array,
  dim: number,
): Float64Array | undefined {
  if (!option && pins.length === 0) return undefined;
  const count = source.vertexCount;
  if (isList(option) && option.length !== count * dim) {
    refuse("positions", `a list of ${count * dim}, ${dim} for each vertex`, option);
  }
  const positions = new Float64Array(count * dim).fill(NaN);

  /** Says whether `point` is a position. A flat one lies at z = 0. */
  const put = (vertex: number, point: unknown): boolean => {
    if (isMissing(point)) return false;
    const name = () => `the position of ${shown(source.idOf(vertex))}`;
    if (!isObject(point)) refuse(name(), "a list, or an object with x and y", point);
    const [x, y, z] = isList(point) ? [point[0], point[1], point[2]] : [point.x, point.y, point.z];
    if (isMissing(x) && isMissing(y)) return false;
    for (const [axis, value] of [x, y, z ?? 0].slice(0, dim).entries()) {
      positions[vertex * dim + axis] = isNumber(value)
        ? value
        : refuse(name(), "finite numbers", value);
    }
    return true;
  };
  const given = (vertex: number): unknown => {
    if (typeof option === "function") return option(...source.describe(vertex));
    if (!isList(option)) return source.ownPosition(vertex);
    const at = vertex * dim;
    return [option[at], option[at + 1], option[at + 2]];
  };

  let hasAny = pins.length > 0;
  for (let vertex = 0; vertex < (option ? count : 0); vertex++) {
    hasAny = put(vertex, given(vertex)) || hasAny;
  }
  for (const pin of pins) {
    put(pin, source.fixedPosition?.(pin));
    if (Number.isNaN(positions[pin * dim]) && !put(pin, source.ownPosition(pin))) {
      throw new TypeError(`${shown(source.idOf(pin))} is pinned, but has no position`);
    }
  }
  return hasAny ? positions : undefined;
}

function isMissing(value: unknown): boolean {
  return value === undefined || value === null || Number.isNaN(value);
}

/** The width and height of each vertex. */
export function readSizes(source: Source, option: unknown): Float64Array | undefined {
  if (option === undefined) return undefined;
  const count = source.vertexCount;
  if (isList(option) && option.length !== count && option.length !== 2 * count) {
    refuse("sizes", `a list of ${count} or ${2 * count}, one or two for each vertex`, option);
  }
  const given = (vertex: number): unknown => {
    if (typeof option === "function") return option(...source.describe(vertex));
    if (!isList(option)) return option;
    return option.length === count ? option[vertex] : [option[2 * vertex], option[2 * vertex + 1]];
  };
  const sizes = new Float64Array(2 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    const size = given(vertex);
    for (const axis of [0, 1]) {
      const side = isList(size) ? size[axis] : size;
      if (!isNumber(side) || side < 0) {
        refuse(`the size of ${shown(source.idOf(vertex))}`, "finite, and 0 or more", side);
      }
      sizes[2 * vertex + axis] = side;
    }
  }
  return sizes;
}
