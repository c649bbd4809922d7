import { el } from "../parts/dom.js";
import { addPath, addText, addTrace, box, diamond, MOST_MARKS, polyline, square } from "./marks.js";

function key(draw, label, width = 22, height = 16) {
  const svg = d3.create("svg").attr("viewBox", [0, 0, width, height]).attr("height", height);
  draw(svg);
  return el("span", {}, svg.node(), label);
}

export const legend = (...keys) => el("figcaption", { class: "legend" }, ...keys);

/** A mark such as `circle` or `diamond` in the style of a class. */
export const markKey = (style, mark, label) =>
  key((svg) => addPath(svg, style, [mark(11, 8, 7)]), label);

export const limitKey = (name, marks) =>
  markKey(
    "marked",
    diamond,
    marks.length > MOST_MARKS ? `${name} (the first ${MOST_MARKS} in view)` : name,
  );

export const swatchKey = (colour, label, mark = square) =>
  key((svg) => addPath(svg, null, [mark(11, 8, 5.5)]).attr("fill", colour), label);

export function lineKey({ colour, dash }, label) {
  return key(
    (svg) =>
      addTrace(
        svg,
        [
          polyline([
            [1, 8],
            [21, 8],
          ]),
        ],
        colour,
        2,
      ).attr("stroke-dasharray", dash),
    label,
  );
}

export function rampKey({ title, shades, label }) {
  const step = 7;
  const width = step * shades.length;
  const draw = (svg) => {
    for (const [i, shade] of shades.entries())
      addPath(svg, null, [box(i * step, 2, step + 0.5, 9)]).attr("fill", shade);
    for (const [t, anchor] of [
      [0, "start"],
      [0.5, "middle"],
      [1, "end"],
    ]) {
      addText(svg, null, t * width, 25, label(t)).attr("text-anchor", anchor);
    }
  };
  return el("span", {}, title, key(draw, "", width, 28));
}
