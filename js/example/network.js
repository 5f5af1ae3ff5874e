import Graph from "graphology";

/**
 * A generated network of groups that differ in size. Most ties stay within a group, where early
 * members have the most; the others mostly lead to a related group.
 * @param {number} count
 */
export function network(count) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  /** @type {{ first: number, size: number }[]} */
  const groups = [];
  for (let first = 0; first < count; first += groups[groups.length - 1].size) {
    groups.push({ first, size: Math.min(count - first, Math.ceil(150 + 2500 * random() ** 3)) });
  }

  const graph = new Graph({ type: "undirected" });
  for (let vertex = 0; vertex < count; vertex++) graph.addNode(vertex, { label: `${vertex}` });
  groups.forEach(({ first, size }, index) => {
    const related = [0, 1].map(() => groups[Math.floor(index * random())]);
    for (let tie = 0; tie < 3 * size; tie++) {
      const other = random() < 0.985 ? groups[index] : related[tie % 2];
      const [from, to] = [
        first + (tie % size),
        other.first + Math.floor(other.size * random() ** 2),
      ];
      if (from !== to) graph.mergeEdge(from, to);
    }
  });
  return graph;
}
