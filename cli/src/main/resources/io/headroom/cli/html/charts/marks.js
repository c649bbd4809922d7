// Path data. Many marks share one path element, which keeps large feeders quick and prints sharp.

/** More marked limits than this would hide the picture beneath them. */
export const MOST_MARKS = 100;

const at = (x, y) => `${Math.round(10 * x) / 10},${Math.round(10 * y) / 10}`;

/** A point that a round line cap turns into a disc. */
export const dot = (x, y) => `M${at(x, y)}h0`;
export const polyline = (points) => `M${points.map((point) => at(...point)).join("L")}`;
export const circle = (x, y, r) =>
  `M${at(x - r, y)}a${at(r, r)} 0 1 0 ${at(2 * r, 0)}a${at(r, r)} 0 1 0 ${at(-2 * r, 0)}`;
export const diamond = (x, y, r) =>
  `${polyline([
    [x - r, y],
    [x, y - r],
    [x + r, y],
    [x, y + r],
  ])}Z`;
export const box = (x, y, width, height) => `M${at(x, y)}h${width}v${height}h${-width}Z`;

export const square = (x, y, r) => box(x - r, y - r, 2 * r, 2 * r);

export function addPath(parent, style, pieces) {
  return parent.append("path").attr("class", style).attr("d", pieces.join(""));
}

export function addTrace(parent, pieces, colour, width) {
  return addPath(parent, "trace", pieces).attr("stroke", colour).attr("stroke-width", width);
}

export function addText(parent, style, x, y, text) {
  return parent.append("text").attr("class", style).attr("x", x).attr("y", y).text(text);
}
