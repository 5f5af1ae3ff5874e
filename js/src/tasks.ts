// The two things that the engine does, for a graph of any kind and options that have been checked.

import { encoded, plainParts } from "./options.js";
import type { Parts } from "./protocol.js";
import { submit } from "./queue.js";
import type { Source } from "./source.js";
import type { Communities, CommunityOptions, Layout, LayoutOptions } from "./types.js";
import { readPins, readPositions, readSizes } from "./vertices.js";

export async function layOut(source: Source, options: LayoutOptions<never>): Promise<Layout> {
  const { dim = 2, overlap = options.sizes === undefined ? "keep" : "prism" } = options;
  if (overlap !== "keep" && options.sizes === undefined) throw new TypeError("overlap needs sizes");
  if (overlap !== "keep" && dim !== 2) {
    throw new TypeError('overlaps are removed only in two dimensions; pass overlap: "keep"');
  }
  const pins = readPins(source, options.pins);
  const parts = {
    ...graphParts(source),
    ...plainParts({ ...options, overlap }),
    ...source.nesting,
    pins,
    positions: readPositions(source, options.positions, pins, dim),
    sizes: readSizes(source, options.sizes),
  };
  const { answer, warnings } = await submit({ task: "layout", parts }, options);
  return { positions: new Float64Array(answer), warnings };
}

export async function findCommunities(
  source: Source,
  options: CommunityOptions,
): Promise<Communities> {
  const parts = { ...graphParts(source), ...plainParts(options) };
  const communities = new Uint32Array(
    (await submit({ task: "communities", parts }, options)).answer,
  );
  return { communities, count: communities.reduce((count, own) => Math.max(count, own + 1), 0) };
}

function graphParts({ vertexCount, edges, weights }: Source): Parts {
  return { vertexCount: encoded(vertexCount), edges, weights };
}
