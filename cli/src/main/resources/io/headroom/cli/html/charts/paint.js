import { shortened } from "../parts/format.js";
import { NO_VALUE } from "./colours.js";
import { addPath, addText, addTrace, circle, diamond, dot, polyline, square } from "./marks.js";

const MOST_CALLOUTS = 8;
const between = (low, value, high) => Math.max(low, Math.min(high, value));

/** Draws the part of a feeder that is in view, with as much detail as there is room for. */
export function paintFeeder(svg, view, { tree, layer, sites, largest, marks, found }) {
  const { width, height, place } = view;
  const crosses = ([x1, y1], [x2, y2]) =>
    Math.max(x1, x2) > -30 &&
    Math.min(x1, x2) < width + 30 &&
    Math.max(y1, y2) > -30 &&
    Math.min(y1, y2) < height + 30;
  const shown = tree.nodes.filter((node) => crosses(place(node), place(node.parent ?? node)));
  const [across, down] = view.pitch();
  const room = Math.min(across, down);
  const lanePitch = view.upright ? across : down;

  function wire(node) {
    const [from, to] = [place(node.parent), place(node)];
    return polyline([from, view.upright ? [to[0], from[1]] : [from[0], to[1]], to]);
  }

  svg.selectChildren().remove();
  const colour = (node) => layer.ramp.colour(layer.value(node));
  const plain = () => NO_VALUE;
  for (const [shade, nodes] of d3.group(
    shown.filter((node) => node.parent),
    layer.onSites ? plain : colour,
  )) {
    addTrace(svg, nodes.map(wire), shade, between(1, lanePitch / 3, 3.5));
  }

  const widest = between(2.2, 0.4 * Math.sqrt(across * down), 21);
  const disc = (key) => (node) =>
    circle(...place(node), widest * Math.sqrt(Math.max(0, sites.get(node.id)[key]) / largest));
  const hosts = shown.filter((node) => sites.has(node.id));
  for (const [shade, nodes] of d3.group(hosts, layer.onSites ? colour : () => null)) {
    addPath(svg, "site-output", nodes.map(disc("output"))).style("fill", shade);
  }
  addPath(svg, "site-capacity", hosts.map(disc("capacity"))).attr(
    "stroke-width",
    between(0.3, widest / 12, 1),
  );

  if (room >= 5) {
    const onBuses = !layer.onBranches && !layer.onSites;
    for (const [shade, nodes] of d3.group(shown, onBuses ? colour : plain)) {
      addTrace(
        svg,
        nodes.map((node) => dot(...place(node))),
        shade,
        between(3, room / 3.5, onBuses ? 10 : 5),
      );
    }
  }
  addPath(
    svg,
    "source",
    tree.sources.map((node) => square(...place(node), 6)),
  );
  if (across >= 26 && down >= 26) {
    for (const node of shown) {
      const [x, y] = place(node);
      const aside = view.upright || node.children.length > 1 ? -13 : 0;
      addText(svg, "label", x + aside, y + 19, shortened(node.id, Math.floor(across / 6.5)));
    }
  }
  paintMarks(svg, view, marks, between(3, widest, 9));
  if (found) addPath(svg, "found", [circle(...place(found), 15)]);
}

/** A diamond on each limit, and words on the first few that have room for them. */
function paintMarks(svg, view, marks, radius) {
  const spots = marks.map(({ node, onBranch, label }) => {
    const [x, y] = view.place(node);
    const [fromX, fromY] = onBranch ? view.place(node.parent) : [x, y];
    return { label, x: view.upright ? x : (x + fromX) / 2, y: view.upright ? (y + fromY) / 2 : y };
  });
  const inSight = spots.filter(({ x, y }) => x > 0 && x < view.width && y > 0 && y < view.height);
  addPath(
    svg,
    "marked",
    inSight.map(({ x, y }) => diamond(x, y, radius)),
  );
  if (inSight.length > 3 * MOST_CALLOUTS) return;
  const worded = [];
  for (const spot of inSight) {
    const clear = worded.every(
      ({ x, y }) => Math.abs(x - spot.x) > 120 || Math.abs(y - spot.y) > 18,
    );
    if (clear && worded.length < MOST_CALLOUTS) {
      worded.push(spot);
      addText(
        svg,
        "callout",
        between(56, spot.x, view.width - 56),
        spot.y - 2 * radius - 5,
        spot.label,
      );
    }
  }
}
