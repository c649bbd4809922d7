import { el } from "../parts/dom.js";
import { figure, mwh } from "../parts/format.js";
import { canvas, FULL_WIDTH } from "./axes.js";
import { paleToDeep, ramp } from "./colours.js";
import { legend, rampKey, swatchKey } from "./legend.js";
import { addPath, addText, box } from "./marks.js";
import { tooltip } from "./tooltip.js";

const DARK = "#eef1f4";
const UNCURTAILED = "#d3e2ec";
const INFEASIBLE = "#16222e";
const HOUR_HEIGHT = 11;
const clock = (hour) => `${String(hour).padStart(2, "0")}:00`;

/** Curtailment with a column for each day and a row for each hour of the local clock. */
export function calendar(days) {
  const [left, top, bottom] = [46, 8, 8 + 24 * HOUR_HEIGHT];
  const svg = canvas("Curtailed energy by day and hour", FULL_WIDTH, bottom + 26);
  const dayWidth = (FULL_WIDTH - left - 8) / days.length;
  const cells = days.flatMap((day, column) =>
    d3
      .range(24)
      .filter((hour) => day.available_mwh[hour] != null)
      .map((hour) => ({ day, column, hour })),
  );
  const most = d3.max(cells, ({ day, hour }) => day.curtailed_mwh[hour]);
  const shades = ramp("Curtailed in the hour", d3.scaleLinear([0, most || 1], []), paleToDeep, mwh);

  function colour({ day, hour }) {
    if (day.infeasible_hours[hour] > 0) return INFEASIBLE;
    if (day.curtailed_mwh[hour] > 0) return shades.colour(day.curtailed_mwh[hour]);
    return day.available_mwh[hour] > 0 ? UNCURTAILED : DARK;
  }

  const gap = dayWidth > 12 ? 1 : -0.1;
  const byColour = d3.group(cells, colour);
  for (const [fill, same] of byColour) {
    const boxes = same.map(({ column, hour }) =>
      box(left + column * dayWidth, top + hour * HOUR_HEIGHT, dayWidth - gap, HOUR_HEIGHT - gap),
    );
    addPath(svg, "hours", boxes).attr("fill", fill);
  }
  for (const hour of d3.range(0, 25, 3)) {
    addText(svg, null, left - 8, top + hour * HOUR_HEIGHT + 4, clock(hour)).attr(
      "text-anchor",
      "end",
    );
  }
  for (const [column, label] of dayLabels(days)) {
    if (left + column * dayWidth < FULL_WIDTH - 50)
      addText(svg, null, left + column * dayWidth, bottom + 18, label);
  }

  tooltip(svg, (x, y) => {
    const [day, hour] = [
      days[Math.floor((x - left) / dayWidth)],
      Math.floor((y - top) / HOUR_HEIGHT),
    ];
    if (day?.available_mwh[hour] == null) return undefined;
    return [
      `${day.date}, ${clock(hour)} to ${clock(hour + 1)}`,
      `Curtailed: ${mwh(day.curtailed_mwh[hour])} of ${mwh(day.available_mwh[hour])}`,
      day.infeasible_hours[hour] > 0 &&
        `No verified dispatch for ${figure(day.infeasible_hours[hour])} h`,
    ];
  });
  const plain = [
    [UNCURTAILED, "All PV fed in"],
    [DARK, "No PV"],
    [INFEASIBLE, "No verified dispatch"],
  ];
  const keys = plain
    .filter(([fill]) => byColour.has(fill))
    .map(([fill, label]) => swatchKey(fill, label));
  return el("figure", {}, svg.node(), legend(most > 0 && rampKey(shades), keys));
}

/** Months over a long run of dates, and else evenly spaced days. */
function dayLabels(days) {
  const dates = days.map((day) => d3.utcParse("%Y-%m-%d")(day.date));
  const firsts = d3.range(days.length).filter((i) => dates[i]?.getUTCDate() === 1);
  const labels =
    firsts.length > 3
      ? firsts.map((i) => [i, d3.utcFormat("%b %Y")(dates[i])])
      : days.map((day, i) => [i, day.date]);
  return labels.filter((_, i) => i % Math.ceil(labels.length / 12) === 0);
}
