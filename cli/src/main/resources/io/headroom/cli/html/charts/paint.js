import { shortened } from "../parts/format.js";
import { NO_VALUE } from "./colours.js";
import {
  addPath,
  addText,
  addTrace,
  circle,
  diamond,
  dot,
  MOST_MARKS,
  polyline,
  square,
} from "./marks.js";

const MOST_WORDS = 16;
const VIEW_SLACK = 52;
const LETTER_WIDTH = 6.5;
const between = (low, value, high) => Math.max(low, Math.min(high, value));

/** Draws the part of a feeder that is in view, with as much detail as there is room for. */
export function paintFeeder(svg, view, { tree, layer, sites, largest, marks, found }) {
  const { place } = view;
  const size = [view.width, view.height];
  const holds = (point) => point.every((at, axis) => at > 0 && at < size[axis]);
  const inView = (node) => {
    const [from, to] = [place(node.parent ?? node), place(node)];
    return size.every(
      (side, axis) =>
        Math.max(from[axis], to[axis]) > -VIEW_SLACK &&
        Math.min(from[axis], to[axis]) < side + VIEW_SLACK,
    );
  };
  const shown = tree.nodes.filter(inView);
  const hosts = shown.filter((node) => sites.has(node.id));
  const [across, down] = view.pitch();
  const room = Math.min(across, down);
  const widest = between(
    between(2.2, 90 / Math.sqrt(sites.size), 11),
    0.4 * Math.sqrt(across * down),
    21,
  );
  const radius = (node, key = "capacity") =>
    widest * Math.sqrt(Math.max(0, sites.get(node.id)?.[key] ?? 0) / largest);
  const disc = (key) => (node) => circle(...place(node), radius(node, key));
  const colour = (node) =>
    layer.apart?.holds(node) ? layer.apart.colour : layer.ramp.colour(layer.value(node));
  const plain = () => NO_VALUE;
  const midway = (node) =>
    node.tie
      ? place(node).map((at, axis) => (at + place(node.parent)[axis]) / 2)
      : view.midway(node);

  svg.selectChildren().remove();
  for (const [shade, nodes] of d3.group(hosts, layer.onSites ? colour : () => null)) {
    addPath(svg, "site-output", nodes.map(disc("output"))).style("fill", shade);
  }
  addPath(svg, "site-capacity", hosts.map(disc("capacity"))).attr(
    "stroke-width",
    between(0.3, widest / 12, 1),
  );
  for (const [shade, nodes] of d3.group(
    [...shown.filter((node) => node.parent), ...tree.ties.filter(inView)],
    layer.onSites ? plain : colour,
  )) {
    addTrace(
      svg,
      nodes.map((node) =>
        polyline(node.tie ? [place(node.parent), place(node)] : view.route(node)),
      ),
      shade,
      between(view.upright === undefined ? 1.6 : 1, (view.upright ? across : down) / 3, 3.5),
    );
  }
  if (room >= 12) {
    const onBuses = !layer.onBranches && !layer.onSites;
    for (const [shade, nodes] of d3.group(shown, onBuses ? colour : plain)) {
      addTrace(
        svg,
        nodes.map((node) => dot(...place(node))),
        shade,
        Math.min(room / 3.5, onBuses ? 10 : 6),
      );
    }
  }
  if (layer.apart) {
    const apart = shown.filter(layer.apart.holds);
    addTrace(
      svg,
      apart.map((node) => dot(...place(node))),
      layer.apart.colour,
      between(3, room / 3, 11),
    );
  }
  if (layer.onSites) svg.selectAll(".site-output").raise();
  addPath(
    svg,
    "source",
    tree.sources.map((node) => square(...place(node), 6)),
  );

  const spots = marks.map((mark) => ({
    ...mark,
    at: mark.onBranch ? midway(mark.node) : place(mark.node),
  }));
  const marked = spots.filter(({ at }) => holds(at)).slice(0, MOST_MARKS);
  addPath(
    svg,
    "marked",
    marked.map(({ at }) =>
      diamond(...at, between(marked.length > MOST_WORDS ? 4 : 7, room / 2, 9)),
    ),
  );
  if (found) addPath(svg, "found", [circle(...place(found), 15)]);

  if (room >= 26) {
    for (const node of shown) {
      const [x, y] = place(node);
      const aside = Math.max(6, radius(node));
      const text = shortened(node.id, Math.floor(across / LETTER_WIDTH));
      if (view.upright)
        addText(svg, "label beside", x + 0.7 * aside + 2, y + 0.7 * aside + 10, text);
      else addText(svg, "label", x, y + aside + 13, text);
    }
  }
  const write = writerAbove(svg, view);
  const named = hosts.filter((node) => holds(place(node)));
  if (room >= 26 && named.length <= MOST_WORDS) {
    for (const node of named)
      write("site-name", place(node), radius(node), shortened(sites.get(node.id).name, 20));
  }
  if (marked.length <= MOST_WORDS) {
    for (const { at, node, onBranch, label } of marked)
      write("callout", at, Math.max(9, onBranch ? 0 : radius(node)), label);
  }
}

/** Writes above a point, or one line higher where that is taken, or else not at all. */
function writerAbove(svg, view) {
  const taken = [];
  return (style, [atX, atY], clearance, text) => {
    const half = (LETTER_WIDTH * text.length) / 2;
    const x = between(half + 2, atX, view.width - half - 2);
    const free = (y) =>
      y > 9 &&
      taken.every(
        (other) => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y) > 12,
      );
    const y = [atY - clearance - 5, atY - clearance - 18].find(free);
    if (text && y) {
      taken.push({ x, y, half });
      addText(svg, style, x, y, text);
    }
  };
}
