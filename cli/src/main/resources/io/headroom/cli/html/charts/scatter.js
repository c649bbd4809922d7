import { el } from "../parts/dom.js";
import { FULL_WIDTH, frame } from "./axes.js";
import { legend, swatchKey } from "./legend.js";
import { addTrace, circle, dot } from "./marks.js";
import { nearest, tooltip } from "./tooltip.js";

/** Groups of `{name, colour, items}`, with `point(item)` as [x, y] and `describe(item)` as lines. */
export function scatterChart({ x, y, groups, point, describe }) {
  const svg = frame({ x, y, width: FULL_WIDTH, height: 300 });
  const all = groups.flatMap((group) => group.items);
  const place = (item) => [x.scale(point(item)[0]), y.scale(point(item)[1])];
  for (const { colour, items } of groups) {
    addTrace(
      svg,
      items.map((item) => dot(...place(item))),
      colour,
      all.length > 300 ? 3.5 : 8,
    );
  }
  tooltip(svg, (atX, atY) => {
    const item = nearest(all, place, atX, atY);
    return item && describe(item);
  });
  return el(
    "figure",
    {},
    svg.node(),
    legend(groups.map(({ colour, name }) => swatchKey(colour, name, circle))),
  );
}
