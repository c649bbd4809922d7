import { el } from "../parts/dom.js";
import { figure } from "../parts/format.js";
import { frame, HALF_WIDTH } from "./axes.js";
import { seriesStyle } from "./colours.js";
import { legend, lineKey } from "./legend.js";
import { addTrace, dot, polyline } from "./marks.js";
import { nearest, tooltip } from "./tooltip.js";

const MOST_DOTS = 70;

/**
 * Series of `{name, points: [[x, y]], style}`. A `plain` one is a line without dots, and
 * a point with no y leaves a gap. `y` makes the axis
 * from the values, and `under(svg, x, y)` draws behind the lines.
 */
export function lineChart({ x, y: makeAxis, series, width = HALF_WIDTH, height = 260, under }) {
  const styled = series.map((one, i) => ({ style: seriesStyle(i), ...one }));
  const known = styled.flatMap((one) =>
    one.points.filter(([, value]) => value != null).map((point) => ({ one, point })),
  );
  const y = makeAxis(known.map(({ point }) => point[1]));
  const svg = frame({ x, y, width, height });
  const place = ([across, up]) => [x.scale(across), y.scale(up)];
  under?.(svg, x.scale, y.scale);

  for (const { points, style, plain } of styled) {
    const runs = [[]];
    for (const point of points) {
      if (point[1] == null) runs.push([]);
      else runs.at(-1).push(place(point));
    }
    const lines = runs.filter((run) => run.length > 0).map(polyline);
    addTrace(svg, lines, style.colour, points.length > 300 && !plain ? 0.8 : 1.8).attr(
      "stroke-dasharray",
      style.dash,
    );
    if (points.length <= MOST_DOTS && !plain)
      addTrace(
        svg,
        runs.flat().map((point) => dot(...point)),
        style.colour,
        5.5,
      );
  }

  tooltip(svg, (atX, atY) => {
    const found = nearest(known, ({ point }) => place(point), atX, atY);
    if (!found) return undefined;
    const [across, up] = found.point;
    return [
      found.one.name,
      `${x.title}: ${(x.format ?? figure)(across)}`,
      `${y.title}: ${figure(up)}`,
    ];
  });
  return el(
    "figure",
    {},
    svg.node(),
    series.length > 1 && legend(styled.map((one) => lineKey(one.style, one.name))),
  );
}
