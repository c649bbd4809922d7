const MAP_MARGIN = 26;
const MOST_ZOOM = 20000;
const KM_PER_DEGREE = 111.2;

const spanOf = ({ spot, parent }) =>
  parent ? Math.hypot(spot[0] - parent.spot[0], spot[1] - parent.spot[1]) : 0;

/**
 * Gives each node its `spot` on a plane with north up, and tells whether most buses had coordinates.
 * A bus with none lies where the nearest one toward the source does.
 */
export function locate(tree, geographic) {
  const known = tree.nodes.filter(({ bus }) => bus.x != null);
  const apart = known.some(({ bus }) => bus.x !== known[0].bus.x || bus.y !== known[0].bus.y);
  if (2 * known.length < tree.nodes.length || !apart) return false;
  const latitude = d3.median(known, ({ bus }) => bus.y);
  const squeeze = geographic ? Math.cos((latitude * Math.PI) / 180) : 1;
  for (const node of known) node.spot = [node.bus.x * squeeze, -node.bus.y];
  for (const node of tree.nodes) node.spot ??= node.parent?.spot;
  for (const node of [...tree.nodes].reverse())
    node.spot ??= node.children.find((child) => child.spot)?.spot;
  for (const node of tree.nodes) node.spot ??= node.parent?.spot ?? known[0].spot;
  return true;
}

/**
 * Gives each node its `distance` from the source, and returns that axis's title. Impedance is the
 * last resort, since service transformers dwarf the lines in it.
 */
export function measure(tree, geographic) {
  const unit = geographic ? KM_PER_DEGREE : 1;
  for (const node of tree.nodes)
    node.distance = tree.located
      ? (node.parent?.distance ?? 0) + unit * spanOf(node)
      : node.bus.distance_pu;
  return `Distance from the source (${tree.located ? (geographic ? "km" : "in the unit of the coordinates") : "impedance, p.u."})`;
}

/** Which part of a feeder with coordinates is in sight. It does what `viewOf` does for a diagram. */
export function mapViewOf(tree, width) {
  const extents = [0, 1].map((axis) => d3.extent(tree.nodes, (node) => node.spot[axis]));
  const spans = extents.map(([low, high]) => high - low);
  const fitted = Math.min((width - 2 * MAP_MARGIN) / spans[0], (680 - 2 * MAP_MARGIN) / spans[1]);
  const size = [width, Math.max(200, Math.round(fitted * spans[1]) + 2 * MAP_MARGIN)];
  const typical = d3.median(tree.nodes, (node) => spanOf(node) || undefined) ?? Math.max(...spans);
  let scale;
  let centre;

  function moveTo(wanted, next) {
    scale = Math.max(fitted, Math.min(next, MOST_ZOOM * fitted));
    centre = wanted.map((at, axis) => {
      const half = Math.min((size[axis] / 2 - MAP_MARGIN) / scale, spans[axis] / 2);
      return Math.max(extents[axis][0] + half, Math.min(extents[axis][1] - half, at));
    });
  }

  const place = ({ spot }) => spot.map((at, axis) => size[axis] / 2 + (at - centre[axis]) * scale);
  moveTo([0, 0], 0);
  return {
    width,
    height: size[1],
    pitch: () => [typical * scale, typical * scale],
    zoomed: () => scale > fitted,
    place,
    route: (node) => [place(node.parent), place(node)],
    midway: (node) => place(node).map((at, axis) => (at + place(node.parent)[axis]) / 2),
    reset: () => moveTo([0, 0], 0),
    focus: (node) => moveTo(node.spot, 60 / typical),
    pan: (shift) =>
      moveTo(
        centre.map((at, axis) => at - shift[axis] / scale),
        scale,
      ),
    zoom(factor, point = size.map((side) => side / 2)) {
      const offset = (axis) => (point[axis] - size[axis] / 2) / scale;
      const held = centre.map((at, axis) => at + offset(axis));
      moveTo(centre, factor * scale);
      moveTo(
        held.map((at, axis) => at - offset(axis)),
        scale,
      );
    },
  };
}
