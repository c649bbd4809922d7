/**
 * Lays a forest out as a single-line diagram without crossings: a node's `step` is its place along
 * the way from its source, and its `lane` is the line that it sits on. The longest way onward runs
 * straight, and laterals turn off into the nearest free lane. No recursion, as chains may be long.
 */
export function layOut(buses) {
  const byId = new Map(
    buses.map((bus) => [bus.bus, { id: bus.bus, bus, children: [], step: 0, reach: 0 }]),
  );
  for (const node of [...byId.values()]) {
    const above = node.bus.upstream;
    if (above == null) continue;
    if (!byId.has(above))
      byId.set(above, { id: above, bus: { bus: above }, children: [], step: 0, reach: 0 });
    node.parent = byId.get(above);
    node.parent.children.push(node);
  }
  const sources = [...byId.values()].filter((node) => !node.parent);
  const nodes = [...sources];
  for (const node of nodes) {
    for (const child of node.children) {
      child.step = node.step + 1;
      nodes.push(child);
    }
  }
  for (const node of [...nodes].reverse()) {
    node.children.sort((a, b) => b.reach - a.reach);
    node.reach = node.children.length ? node.children[0].reach + 1 : 0;
  }

  let lanes = 0;
  for (const source of sources) {
    const tree = assignLanes(source);
    const [lowest, highest] = d3.extent(tree, (node) => node.lane);
    for (const node of tree) node.lane += lanes - lowest;
    lanes += highest - lowest + 1;
  }
  return { nodes, byId, sources, lanes, steps: d3.max(nodes, (node) => node.step) + 1 };
}

/** Laterals are placed from the far end inward, so each passes outside those placed before it. */
function assignLanes(source) {
  const sides = [1, -1].map((sign) => ({ sign, used: new Int32Array(source.reach + 1) }));
  const placed = [];
  const waiting = [{ head: source }];
  while (waiting.length) {
    const { head, side: given } = waiting.pop();
    // A lone customer sits right beside its bus, or a row of them would climb like stairs.
    if (head.reach === 0 && head.parent?.children.length === 2) head.step -= 1;
    // The range starts at the lateral's corner, on which no other bus may sit.
    const [from, to] = [head.parent?.step ?? 0, head.step + head.reach + 1];
    const taken = ({ used }) => d3.max(used.subarray(from, to));
    const side = given ?? (head.parent && d3.least(sides, taken));
    const depth = side
      ? Math.max(d3.max(side.used.subarray(from, to)), Math.abs(head.parent.lane)) + 1
      : 0;
    side?.used.fill(depth, from, to);
    for (let node = head; node; node = node.children[0]) {
      node.lane = side ? side.sign * depth : 0;
      placed.push(node);
      for (const lateral of node.children.slice(1).reverse()) waiting.push({ head: lateral, side });
    }
  }
  return placed;
}
