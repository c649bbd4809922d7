import { allVoltages, busLabel, inPhase, phaseVoltage, phaseVoltages } from "../parts/buses.js";
import { el } from "../parts/dom.js";
import { figure, pu } from "../parts/format.js";
import { FULL_WIDTH, frame, linearAxis } from "./axes.js";
import { AMBER, BLUE, RED } from "./colours.js";
import { legend, limitKey, lineKey, swatchKey } from "./legend.js";
import { addPath, addTrace, box, circle, diamond, dot, MOST_MARKS, polyline } from "./marks.js";
import { nearest, tooltip } from "./tooltip.js";

const PHASE_COLOURS = { a: BLUE, b: "#1a8a6a", c: "#a8488f" };

export const DISTANCE_TITLE = "Distance from the source (impedance, p.u.)";
export const bandKey = () => lineKey({ colour: RED, dash: "5 4" }, "Voltage limit");

/** The distinct ends of the buses' bands; one far outside the voltages would only flatten them. */
export function bandEdges(buses) {
  const edges = new Set(buses.flatMap((bus) => [bus.vmin_pu, bus.vmax_pu]));
  const [lowest, highest] = d3.extent(allVoltages(buses));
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

/** Voltage along every path from the source, phase by phase where they differ. */
export function voltageProfile(tree, sites, marks, markName) {
  const buses = tree.nodes.map((node) => node.bus);
  const x = linearAxis(
    tree.distanceTitle,
    tree.nodes.map((node) => node.distance),
  );
  const y = linearAxis("Voltage (p.u.)", [...allVoltages(buses), ...bandEdges(buses)]);
  const svg = frame({ x, y, width: FULL_WIDTH, height: 310 });
  const pointsOf = (node) => phaseVoltages(node.bus).map((one) => ({ ...one, node }));
  const place = ({ node, vm_pu: voltage }) => [x.scale(node.distance), y.scale(voltage)];
  // The two legs of a centre-tapped service take the colour of the phase that feeds them.
  for (const node of tree.nodes) {
    const above = node.parent ? phaseVoltages(node.parent.bus) : [];
    node.fedBy = node.parent?.fedBy ?? (above.length === 1 ? above[0].phase : undefined);
  }
  const points = tree.nodes.flatMap(pointsOf);
  const phases = d3.sort(
    d3.groups(points, (point) => point.node.fedBy ?? point.phase),
    ([phase]) => phase,
  );
  const colourOf = (phase) => PHASE_COLOURS[phase] ?? BLUE;
  const dots = (some) => some.map((point) => dot(...place(point)));
  const dense = buses.length > 300;
  const hosts = sites.flatMap((site) => {
    const node = tree.byId.get(site.bus);
    return node
      ? pointsOf(node).filter(({ phase }) => !phase || !site.phases || site.phases.includes(phase))
      : [];
  });
  const atLimit = marks
    .filter((mark) => !mark.onBranch)
    .slice(0, MOST_MARKS)
    .flatMap((mark) =>
      pointsOf(mark.node).filter(({ phase }) => !mark.phase || mark.phase.includes(phase)),
    );

  function wire(point) {
    const { parent } = point.node;
    const voltage =
      parent && (phaseVoltage(parent.bus, point.phase) ?? phaseVoltages(parent.bus)[0]?.vm_pu);
    return voltage ? [polyline([place({ node: parent, vm_pu: voltage }), place(point)])] : [];
  }

  drawBand(svg, buses, (bus) => x.scale(tree.byId.get(bus.bus).distance), y.scale);
  for (const [phase, own] of phases) {
    addTrace(svg, own.flatMap(wire), colourOf(phase), dense ? 0.7 : 1.6);
    if (!dense) addTrace(svg, dots(own), colourOf(phase), 4.5);
  }
  addTrace(svg, dots(hosts), AMBER, dense ? 3.5 : 9);
  addPath(
    svg,
    "marked",
    atLimit.map((point) => diamond(...place(point), dense ? 4 : 9)),
  );

  tooltip(svg, (atX, atY) => {
    const point = nearest(points, place, atX, atY);
    return (
      point && [
        `Bus ${busLabel(point.node.id)}${inPhase(point.phase)}`,
        `Voltage: ${pu(point.vm_pu)}`,
        `Distance: ${figure(point.node.distance)}`,
      ]
    );
  });
  const keys = [
    ...phases.map(([phase]) =>
      lineKey({ colour: colourOf(phase) }, phase ? `Phase ${phase}` : "Voltage"),
    ),
    bandEdges(buses).length > 0 && bandKey(),
    hosts.length > 0 && swatchKey(AMBER, "PV site", circle),
    atLimit.length > 0 && limitKey(markName, marks),
  ];
  return el("figure", {}, svg.node(), legend(keys));
}
