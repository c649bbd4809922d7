import { linearAxis, logAxis } from "../charts/axes.js";
import { ramp, scarceToAmple, seriesStyle } from "../charts/colours.js";
import { feederDiagram } from "../charts/feeder.js";
import { DISTANCE_TITLE } from "../charts/profile.js";
import { scatterChart } from "../charts/scatter.js";
import { section } from "../parts/dom.js";
import { counted, fixed, listed, mw, percent, pu, whole } from "../parts/format.js";
import { limitMarks, violationSection } from "../parts/limits.js";
import { networkOf, voltageLayer } from "../parts/network.js";
import { numberColumn, tableSection, textColumn, unitColumns } from "../parts/table.js";

const CRITERIA = {
  voltage: "Voltage band",
  thermal: "Rating",
  "voltage-change": "Voltage change",
  "reverse-flow": "Reverse flow",
  collapse: "Voltage collapse",
  "existing-violation": "Existing violation",
};

const criterionOf = (bus) => CRITERIA[bus.limit] ?? bus.limit ?? "None";
const limitPlace = (bus) => bus.limit_at && `${bus.limit_on} ${bus.limit_at}`;
const roomOf = (bus) => bus.capacity_mw ?? Infinity;
const roomText = (room) => (room === Infinity ? "any amount" : mw(room));

export function mapPage(result) {
  const what = result.kind === "load" ? "new load" : "new PV";
  const sorted = d3.sort(result.buses, roomOf);
  const [least, median, most] = [0, sorted.length >> 1, -1].map((i) => sorted.at(i));
  const tile = (name, bus) => bus && [name, roomText(roomOf(bus)), `bus ${bus.bus}`];
  const criteria = d3.sort(d3.groups(sorted, criterionOf), ([, buses]) => -buses.length);
  const unrated = result.branches.some((branch) => branch.loading != null)
    ? ""
    : " No branch has a rating, so none limits them.";
  const range = () =>
    [least, most].map((bus) => `${roomText(roomOf(bus))} at bus ${bus.bus}`).join(" to ");
  return {
    title: result.kind === "load" ? "Capacity map for load" : "Capacity map",
    answer: least
      ? `The room for ${what} ranges from ${range()}.`
      : "The feeder has no bus but its sources.",
    lead: `Each figure holds for one bus alone, so the figures cannot be added up.${assumptions(result)}${unrated}`,
    tiles: [
      tile("Least room", least),
      tile("Median", median),
      tile("Most room", most),
      ...criteria
        .slice(0, 3)
        .map(([name, buses]) => [
          `Limit: ${name.toLowerCase()}`,
          counted(buses.length, "bus"),
          percent(buses.length / sorted.length),
        ]),
    ],
    sections: [
      capacityDiagram(result, what),
      capacityByDistance(sorted),
      capacityTable(sorted),
      violationSection(
        result.violations,
        "These are broken already. One limits a bus only where that bus would make it worse.",
      ),
    ],
  };
}

function assumptions({
  pv_mw: connected,
  max_voltage_change_pu: change,
  max_reverse_flow_mw: reverse,
}) {
  const terms = [
    connected > 0 && `${mw(connected)} of PV that is connected`,
    change != null && `a voltage change of at most ${change} p.u.`,
    reverse != null && `a reverse flow of at most ${mw(reverse)}`,
  ].filter(Boolean);
  return terms.length ? ` They allow for ${listed(terms)}.`.replace("..", ".") : "";
}

function capacityLines(bus) {
  if (bus.upstream == null) return ["Source"];
  return [
    `Capacity: ${roomText(roomOf(bus))}`,
    bus.limit && `${criterionOf(bus)}, ${limitPlace(bus)}`,
    `Voltage now: ${pu(bus.vm_pu)}`,
  ];
}

function capacityDiagram(result, what) {
  const buses = [...result.sources, ...result.buses];
  const { tree, nodeOfBranch } = networkOf({ buses, branches: result.branches });
  // Room falls off steeply with distance, so the few buses beside the source do not set the scale.
  const rooms = result.buses.map((bus) => bus.capacity_mw).filter((room) => room > 0);
  const low = d3.min(rooms) ?? 1;
  const scale = d3.scaleLog([low, Math.max(1.5 * low, d3.quantile(rooms, 0.95) ?? 0)], []);
  const shades = ramp(`Room for ${what}`, scale, scarceToAmple, mw);
  const atLeast = (t) => `${t === 1 ? "≥ " : ""}${shades.label(t)}`;
  const layers = [
    {
      name: "Capacity",
      ramp: { ...shades, label: atLeast },
      value: (node) => node.parent && roomOf(node.bus),
    },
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

function capacityByDistance(buses) {
  const limited = buses.filter((bus) => bus.capacity_mw != null);
  const names = Object.values(CRITERIA);
  const groups = d3
    .groups(limited, criterionOf)
    .map(([name, items]) => ({ name, items, ...seriesStyle(Math.max(0, names.indexOf(name))) }));
  const none = limited.filter((bus) => bus.capacity_mw === 0).length;
  const chart = () =>
    scatterChart({
      x: linearAxis(DISTANCE_TITLE, [0, ...limited.map((bus) => bus.distance_pu)]),
      y: logAxis(
        "Capacity (MW)",
        limited.map((bus) => bus.capacity_mw),
      ),
      groups,
      point: (bus) => [bus.distance_pu, bus.capacity_mw],
      describe: (bus) => [`Bus ${bus.bus}`, ...capacityLines(bus)],
    });
  const note = none > 0 && `Buses with no room (${whole(none)}) lie on the bottom line.`;
  return (
    limited.length > 0 &&
    section({ title: "Capacity and its limit along the feeder", note }, chart())
  );
}

function capacityTable(buses) {
  const columns = [
    textColumn("Bus", "bus"),
    unitColumns(buses.map((bus) => bus.capacity_mw))("Capacity", "W", roomOf),
    textColumn("Limit", criterionOf),
    textColumn("Reached at", limitPlace),
    numberColumn("Voltage now (p.u.)", "vm_pu", fixed(4)),
  ];
  return tableSection(
    { title: "Capacity by bus", note: "Those with the least room come first." },
    columns,
    buses,
  );
}
