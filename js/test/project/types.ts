// This must compile, with the real libraries' types.

import cytoscape from "cytoscape";
import type { SimulationLinkDatum, SimulationNodeDatum } from "d3-force";
import { MultiGraph } from "graphology";
import { type Progress, communities, layout } from "hexfdp";
import extension, { type Options } from "hexfdp/cytoscape";
import * as d3 from "hexfdp/d3";
import { assign } from "hexfdp/graphology";

const numbered = { vertexCount: 2, edges: new Uint32Array([0, 1]) };
const onProgress = ({ fraction }: Progress) => fraction.toFixed();
export const positions: Float64Array = (await layout(numbered, { sizes: (v) => v + 1, onProgress }))
  .positions;
export const count: number = (await communities(numbered, { resolution: 2 })).count;
// @ts-expect-error: no such focus
await layout(numbered, { focus: "mesh" });
// @ts-expect-error: no such option
await layout(numbered, { sead: 1 });

const named = { nodes: [{ id: "a", radius: 2 }], links: [{ source: "a", target: "a", value: 1 }] };
export const { ids } = await layout(named, {
  sizes: (node) => node.radius,
  weight: (link) => link.value,
});
await layout({ links: [["a", "b"]] }, { pins: new Set(["a"]), positions: () => ({ x: 0, y: 0 }) });

const graph = new MultiGraph<{ size: number }, { strength: number }>();
await assign(graph, { sizes: (_, node) => node.size, weight: (_, edge) => edge.strength });

type Person = SimulationNodeDatum & { name: string };
declare const simulated: { nodes: Person[]; links: SimulationLinkDatum<Person>[] };
await d3.assign(simulated, { id: (node) => node.name });

cytoscape.use(extension);
const options: Options<cytoscape.NodeSingular> = {
  name: "hexfdp",
  pins: (node) => node.selected(),
};
cytoscape().layout(options).run();
