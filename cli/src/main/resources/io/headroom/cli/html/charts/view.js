const MARGIN = 52;
const WIDEST_PITCH = 64;

/**
 * Which part of a laid-out feeder is in sight. A feeder with many more lanes than steps hangs from
 * the top. Zooming widens the more crowded direction first, until both are spaced alike.
 */
export function viewOf(tree, width) {
  const upright = tree.lanes > 24 && tree.lanes > tree.steps;
  const cells = upright ? [tree.lanes, tree.steps] : [tree.steps, tree.lanes];
  const height = Math.max(150, Math.min(520, 2 * MARGIN + 80 * (cells[1] - 1)));
  const size = [width, height];
  const fitted = size.map((length, axis) =>
    Math.min(110, (length - 2 * MARGIN) / Math.max(1, cells[axis] - 1)),
  );
  const cell = (node) => (upright ? [node.lane, node.step] : [node.step, node.lane]);
  let pitch;
  let centre;

  function moveTo(wanted, least) {
    pitch = fitted.map((fit) => Math.max(fit, Math.min(least, WIDEST_PITCH)));
    centre = wanted.map((at, axis) => {
      const half = Math.min((size[axis] / 2 - MARGIN) / pitch[axis], (cells[axis] - 1) / 2);
      return Math.max(half, Math.min(cells[axis] - 1 - half, at));
    });
  }

  function place(node) {
    const [x, y] = cell(node);
    return [width / 2 + (x - centre[0]) * pitch[0], height / 2 + (y - centre[1]) * pitch[1]];
  }

  function route(node) {
    const [from, to] = [place(node.parent), place(node)];
    return [from, upright ? [to[0], from[1]] : [from[0], to[1]], to];
  }

  moveTo([0, 0], 0);
  return {
    width,
    height,
    upright,
    pitch: () => pitch,
    zoomed: () => pitch.some((now, axis) => now > fitted[axis]),
    place,
    route,
    /** The middle of the branch that feeds a node, after its corner if it has one. */
    midway(node) {
      const [from, corner, end] = route(node);
      const start = node.step === node.parent.step ? from : corner;
      return end.map((at, axis) => (at + start[axis]) / 2);
    },
    reset: () => moveTo([0, 0], 0),
    focus: (node) => moveTo(cell(node), WIDEST_PITCH),
    pan: (shift) =>
      moveTo(
        centre.map((at, axis) => at - shift[axis] / pitch[axis]),
        Math.min(...pitch),
      ),
    /** Keeps the given point of the drawing where it is. */
    zoom(factor, point = [width / 2, height / 2]) {
      const offset = (axis) => (point[axis] - size[axis] / 2) / pitch[axis];
      const held = centre.map((at, axis) => at + offset(axis));
      const least = factor * Math.min(...pitch);
      moveTo(centre, least);
      moveTo(
        held.map((at, axis) => at - offset(axis)),
        least,
      );
    },
  };
}
