import { el } from "../parts/dom.js";
import { FULL_WIDTH, frame } from "./axes.js";
import { legend, swatchKey } from "./legend.js";
import { addPath, addText, addTrace, box, circle, dot } from "./marks.js";
import { nearest, tooltip } from "./tooltip.js";

const STRIP = 36;

/**
 * Groups of `{name, colour, items}`, with `point(item)` as [x, y] and `describe(item)` as lines.
 * With `zero`, which names them, points at 0 get a strip of their own under a logarithmic axis. */
export function scatterChart({ x, y, groups, point, describe, zero }) {
  const svg = frame({ x, y, width: FULL_WIDTH, height: 320, foot: zero ? STRIP : 0 });
  const zeroAt = y.scale.range()[0] + STRIP - 10;
  if (zero) {
    const [left, right] = x.scale.range();
    addPath(svg, "strip", [box(left, zeroAt - 10, right - left, 20)]);
    addText(svg, null, left - 4, zeroAt + 4, zero).attr("text-anchor", "end");
  }
  const all = groups.flatMap((group) => group.items);
  const place = (item) => [
    x.scale(point(item)[0]),
    zero && point(item)[1] === 0 ? zeroAt : y.scale(point(item)[1]),
  ];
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
