import { figure } from "../parts/format.js";
import { addText } from "./marks.js";

export const FULL_WIDTH = 1040;
export const HALF_WIDTH = 490;

export function canvas(label, width, height) {
  return d3
    .create("svg")
    .attr("viewBox", [0, 0, width, height])
    .attr("role", "img")
    .attr("aria-label", label)
    .classed("wide", width > HALF_WIDTH);
}

/** A linear axis over these values, with room to spare where they are all alike. */
export function linearAxis(title, values) {
  const [low = 0, high = 1] = d3.extent(values);
  const spare = Math.max(0.03 * (high - low), 1e-3 * Math.abs(high)) || 1;
  return { title, scale: d3.scaleLinear([low === 0 ? 0 : low - spare, high + spare], []) };
}

/** A logarithmic axis between round numbers; zero is drawn at the bottom. */
export function logAxis(title, values) {
  const [low = 1e-12, high = 1] = d3.extent(values.filter((value) => value > 0));
  const top = Math.floor(Math.log10(high)) + 1;
  const bottom = Math.max(Math.floor(Math.log10(low)), top - 18);
  const every = Math.ceil((top - bottom) / 6);
  const steps = top - bottom > 2 ? [1] : [1, 2, 5];
  const round = d3
    .range(top - 6 * every, top + 1, every)
    .flatMap((power) => steps.map((step) => Number(`${step}e${power}`)));
  const ticks = round.slice(
    Math.max(0, d3.bisectRight(round, low) - 1),
    d3.bisectRight(round, high) + 1,
  );
  const format = (value) => (value < 1e-3 ? d3.format(".0e")(value) : figure(value));
  return { title, scale: d3.scaleLog(d3.extent(ticks), []).clamp(true), ticks, format };
}

export function countAxis(title, first, last) {
  const scale = d3.scaleLinear([first - 0.3, last + 0.3], []);
  return { title, scale, ticks: scale.ticks(8).filter(Number.isInteger), format: d3.format(",d") };
}

/** An empty chart with its grid and titles. It sets the ranges of both axes' scales, and leaves
 * `foot` free under the upright one. */
export function frame({ x, y, width, height, foot = 0 }) {
  const [left, right, top, bottom] = [56, width - 14, 28, height - 42];
  const svg = canvas(`${y.title} against ${x.title}`, width, height);
  const grid = (side, { scale, ticks, format }, count, length, shift) =>
    svg
      .append("g")
      .attr("class", "axis")
      .attr("transform", `translate(${shift})`)
      .call(
        side(scale)
          .ticks(count)
          .tickValues(ticks)
          .tickFormat(format)
          .tickSize(-length)
          .tickPadding(8),
      );
  x.scale.range([left, right]);
  y.scale.range([bottom - foot, top]);
  grid(d3.axisBottom, x, width / 90, 0, [0, bottom]);
  grid(d3.axisLeft, y, height / 55, right - left, [left, 0]);
  addText(svg, "axis-title", (left + right) / 2, height - 4, x.title).attr("text-anchor", "middle");
  addText(svg, "axis-title", 0, 13, y.title);
  return svg;
}
