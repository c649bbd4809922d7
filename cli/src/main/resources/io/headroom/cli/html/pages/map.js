import { linearAxis, logAxis } from "../charts/axes.js";
import { NO_ROOM, ramp, scarceToAmple, seriesStyle } from "../charts/colours.js";
import { feederDiagram } from "../charts/feeder.js";

import { scatterChart } from "../charts/scatter.js";
import { busLabel, busName, inPhase, phaseVoltage, phaseVoltages } from "../parts/buses.js";
import { conditionSections } from "../parts/conditions.js";
import {
  BROKEN_ALREADY,
  CRITERIA,
  criterionOf,
  limitPlace,
  searchTerms,
} from "../parts/criteria.js";
import { section } from "../parts/dom.js";
import { counted, figure, fixed, mw, percent, pu, whole } from "../parts/format.js";
import { limitMarks, violationSection } from "../parts/limits.js";
import { networkOf, voltageLayer } from "../parts/network.js";
import { numberColumn, tableSection, textColumn, unitColumns } from "../parts/table.js";

const roomOf = (bus) => bus.capacity_mw ?? Infinity;
const roomText = (room) => (room === Infinity ? "any amount" : mw(room));

export function mapPage(result) {
  const what = result.kind === "load" ? "new load" : "new PV";
  const sorted = d3.sort(result.buses, roomOf);
  const [least, median] = [sorted[0], sorted[(sorted.length - 1) >> 1]];
  const network = networkOf({
    ...result,
    buses: [...result.sources, ...result.buses, ...result.other_buses],
  });
  const stuck = sorted.some((bus) => bus.limit === "existing-violation")
    ? "\nLimits that are broken already stop some buses; --existing-violations hold gives each a little room."
    : "";
  const full = sorted.filter((bus) => bus.capacity_mw === 0).length;
  const criteria = d3.sort(d3.groups(sorted, criterionOf), ([, buses]) => -buses.length);
  return {
    title: result.kind === "load" ? "Capacity map for load" : "Capacity map",
    answer: least
      ? mapAnswer(sorted.length, least, median, full, what)
      : "The feeder has no bus to map beside its sources.",
    lead: `Each figure holds for one bus alone, so the figures cannot be added up.${searchTerms(result)}${stuck}`,
    tiles: [
      full > 0
        ? ["No room", counted(full, "bus"), percent(full / sorted.length)]
        : least && ["Least room", roomText(roomOf(least)), `bus ${busLabel(least.bus)}`],
      median && ["Median", roomText(roomOf(median))],
      ...criteria
        .slice(0, 3)
        .map(([name, buses]) => [
          `Limit: ${name.toLowerCase()}`,
          counted(buses.length, "bus"),
          percent(buses.length / sorted.length),
        ]),
    ],
    sections: [
      capacityDiagram(result, network, what),
      capacityByDistance(sorted, network.tree),
      capacityTable(sorted, result.load_cases.length > 1),
      violationSection(result.violations, BROKEN_ALREADY),
      ...conditionSections(result),
    ],
  };
}

/** The most room is left out: it is often that of a bus behind a link that nobody rated. */
function mapAnswer(count, least, median, full, what) {
  if (count === 1)
    return `Bus ${busLabel(least.bus)} can take ${roomText(roomOf(least))} of ${what}.`;
  if (median.capacity_mw === 0)
    return `${whole(full)} of the ${counted(count, "bus")} have no room for ${what}.`;
  const worst =
    full > 0
      ? `${counted(full, "bus")} ${full === 1 ? "has" : "have"} no room`
      : `the least is ${roomText(roomOf(least))}, at bus ${busLabel(least.bus)}`;
  return `Half of the ${counted(count, "bus")} can take at least ${roomText(roomOf(median))} of ${what}; ${worst}.`;
}

function capacityLines(bus) {
  if (bus.upstream == null) return ["Source"];
  if (!("capacity_mw" in bus)) return ["Not mapped"];
  return [
    `Capacity: ${roomText(roomOf(bus))}`,
    bus.limit && `${criterionOf(bus)}, ${limitPlace(bus)}`,
    ...phaseVoltages(bus).map((one) => `Voltage now${inPhase(one.phase)}: ${pu(one.vm_pu)}`),
  ];
}

const roomBy = (limit) => (bus) => bus.by_limit_mw[limit] ?? Infinity;

function roomLayer(name, what, buses, room) {
  // Room falls off steeply with distance, so the few buses at either extreme do not set the scale.
  const rooms = buses.map(room).filter((value) => value > 0 && value < Infinity);
  const low = d3.quantile(rooms, rooms.length > 100 ? 0.02 : 0) ?? 1;
  const scale = d3.scaleLog([low, Math.max(1.5 * low, d3.quantile(rooms, 0.95) ?? 0)], []);
  const shades = ramp(`Room for ${what}`, scale, scarceToAmple, mw);
  const value = ({ bus }) => ("capacity_mw" in bus ? room(bus) : undefined);
  const none = { name: "No room", colour: NO_ROOM, holds: (node) => value(node) === 0 };
  return {
    name,
    ramp: { ...shades, label: (t) => `${{ 0: "≤ ", 1: "≥ " }[t] ?? ""}${shades.label(t)}` },
    value,
    apart: buses.some((bus) => room(bus) === 0) ? none : undefined,
  };
}

function capacityDiagram(result, { tree, nodeOfBranch }, what) {
  const buses = tree.nodes.map((node) => node.bus);
  const alone = Object.keys(result.buses[0]?.by_limit_mw ?? {}).filter((limit) =>
    result.buses.some((bus) => bus.by_limit_mw[limit] != null),
  );
  const layers = [
    roomLayer("Capacity", what, result.buses, roomOf),
    ...alone.map((limit) =>
      roomLayer(`By ${CRITERIA[limit].toLowerCase()}`, what, result.buses, roomBy(limit)),
    ),
    voltageLayer(buses),
  ];
  const marks = limitMarks(result.violations, tree, nodeOfBranch);
  const diagram = feederDiagram({
    tree,
    layers,
    marks,
    markName: "Limit broken already",
    describe: (node) => capacityLines(node.bus),
  });
  return section({ title: "The feeder" }, diagram);
}

function capacityByDistance(buses, tree) {
  const distance = (bus) => tree.byId.get(bus.bus).distance;
  const limited = buses.filter((bus) => bus.capacity_mw != null);
  const names = Object.values(CRITERIA);
  const groups = d3
    .groups(limited, criterionOf)
    .map(([name, items]) => ({ name, items, ...seriesStyle(Math.max(0, names.indexOf(name))) }));

  const chart = () =>
    scatterChart({
      x: linearAxis(tree.distanceTitle, [0, ...limited.map(distance)]),
      y: logAxis(
        "Capacity (MW)",
        limited.map((bus) => bus.capacity_mw),
      ),
      groups,
      point: (bus) => [distance(bus), bus.capacity_mw],
      describe: (bus) => [`Bus ${busLabel(bus.bus)}`, ...capacityLines(bus)],
      zero: limited.some((bus) => bus.capacity_mw === 0) && "No room",
    });

  return (
    limited.length > 0 && section({ title: "Capacity and its limit along the feeder" }, chart())
  );
}

function capacityTable(buses, byCase) {
  const amount = unitColumns(buses.map((bus) => bus.capacity_mw));
  const columns = [
    textColumn("Bus", "bus"),
    amount("Capacity", "W", roomOf),
    textColumn("Limit", criterionOf),
    textColumn("Reached at", limitPlace),
    textColumn("Name", (bus) => busName(bus.bus)),
    ...Object.entries(CRITERIA).map(([limit, name]) =>
      amount(`By ${name.toLowerCase()}`, "W", (bus) => bus.by_limit_mw?.[limit]),
    ),
    numberColumn("Load case", (bus) => (byCase ? bus.load_case : null), figure),
    numberColumn("Voltage now (p.u.)", (bus) => phaseVoltage(bus), fixed(4)),
  ];
  return tableSection(
    { title: "Capacity by bus", note: "Those with the least room come first." },
    columns,
    buses,
  );
}
