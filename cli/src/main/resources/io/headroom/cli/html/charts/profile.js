import { el } from "../parts/dom.js";
import { figure, pu } from "../parts/format.js";
import { FULL_WIDTH, frame, linearAxis } from "./axes.js";
import { AMBER, BLUE, RED } from "./colours.js";
import { legend, limitKey, lineKey, swatchKey } from "./legend.js";
import { addPath, addTrace, box, circle, diamond, dot, MOST_MARKS, polyline } from "./marks.js";
import { nearest, tooltip } from "./tooltip.js";

export const DISTANCE_TITLE = "Distance from the source (impedance, p.u.)";
export const bandKey = () => lineKey({ colour: RED, dash: "5 4" }, "Voltage limit");

/** The distinct ends of the buses' bands; one far outside the voltages would only flatten them. */
export function bandEdges(buses) {
  const edges = new Set(buses.flatMap((bus) => [bus.vmin_pu, bus.vmax_pu]));
  const [lowest, highest] = d3.extent(buses, (bus) => bus.vm_pu);
  return [...edges].filter((edge) => edge > 0 && edge > lowest - 0.21 && edge < highest + 0.21);
}

/** Each distinct limit as a line over the buses that have it, and the band where all share one. */
export function drawBand(svg, buses, xOf, y) {
  const edges = new Set(bandEdges(buses));
  const spans = ["vmin_pu", "vmax_pu"].map((key) =>
    d3.rollups(
      buses.filter((bus) => edges.has(bus[key])),
      (same) => d3.extent(same, xOf),
      (bus) => bus[key],
    ),
  );
  const [left, right] = d3.extent(buses, xOf);
  if (spans.every((span) => span.length === 1)) {
    const [bottom, top] = spans.map(([[edge]]) => y(edge));
    addPath(svg, "band", [box(left, top, right - left, bottom - top)]);
  }
  const lines = spans.flatMap((span) =>
    span.map(([edge, [from, to]]) =>
      (span.length > 1 ? [from - 5, to + 5] : [left, right]).map((x) => [x, y(edge)]),
    ),
  );
  addPath(svg, "limit-line", lines.map(polyline));
}

/** Voltage along every path from the source. */
export function voltageProfile(tree, sites, marks, markName) {
  const buses = tree.nodes.map((node) => node.bus);
  const x = linearAxis(
    DISTANCE_TITLE,
    buses.map((bus) => bus.distance_pu),
  );
  const y = linearAxis("Voltage (p.u.)", [...buses.map((bus) => bus.vm_pu), ...bandEdges(buses)]);
  const svg = frame({ x, y, width: FULL_WIDTH, height: 310 });
  const place = ({ bus }) => [x.scale(bus.distance_pu), y.scale(bus.vm_pu)];
  const dense = buses.length > 300;
  const hosts = sites.map((site) => tree.byId.get(site.bus)).filter(Boolean);
  const atLimit = marks.filter((mark) => !mark.onBranch).slice(0, MOST_MARKS);

  drawBand(svg, buses, (bus) => x.scale(bus.distance_pu), y.scale);
  const wires = tree.nodes
    .filter((node) => node.parent)
    .map((node) => polyline([place(node.parent), place(node)]));
  addTrace(svg, wires, BLUE, dense ? 0.7 : 1.6);
  if (!dense)
    addTrace(
      svg,
      tree.nodes.map((node) => dot(...place(node))),
      BLUE,
      4.5,
    );
  addTrace(
    svg,
    hosts.map((node) => dot(...place(node))),
    AMBER,
    dense ? 3.5 : 9,
  );
  addPath(
    svg,
    "marked",
    atLimit.map(({ node }) => diamond(...place(node), dense ? 4 : 9)),
  );

  tooltip(svg, (atX, atY) => {
    const bus = nearest(tree.nodes, place, atX, atY)?.bus;
    return (
      bus && [
        `Bus ${bus.bus}`,
        `Voltage: ${pu(bus.vm_pu)}`,
        `Distance: ${figure(bus.distance_pu)} p.u.`,
      ]
    );
  });
  const keys = [
    lineKey({ colour: BLUE }, "Voltage"),
    bandEdges(buses).length > 0 && bandKey(),
    hosts.length > 0 && swatchKey(AMBER, "PV site", circle),
    atLimit.length > 0 && limitKey(markName, marks),
  ];
  return el("figure", {}, svg.node(), legend(keys));
}
