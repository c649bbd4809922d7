import { idleToFull, lowToHigh, ramp } from "../charts/colours.js";
import { feederDiagram } from "../charts/feeder.js";
import { locate, measure } from "../charts/geography.js";
import { layOut } from "../charts/layout.js";
import { bandEdges, voltageProfile } from "../charts/profile.js";
import {
  allVoltages,
  busLabel,
  busName,
  inPhase,
  phaseLetter,
  phaseVoltage,
  phaseVoltages,
} from "./buses.js";
import { section } from "./dom.js";
import { figure, fixed, mw, percent, pu } from "./format.js";
import { limitMarks } from "./limits.js";
import { numberColumn, shareColumn, tableSection, textColumn, unitColumns } from "./table.js";

/**
 * The laid-out feeder of a power flow, each node with the `branches` that feed it. A branch that
 * closes a loop is one of the `ties`: a stand-in for the node at one end, whose parent is the other.
 */
export function networkOf({ buses, branches = [], assumptions }) {
  const tree = layOut(buses);
  tree.located = locate(tree, assumptions.geographic);
  tree.distanceTitle = measure(tree, assumptions.geographic);
  tree.ties = [];
  const nodeOfBranch = new Map();
  for (const node of tree.nodes) node.branches = [];
  for (const branch of branches) {
    const [from, to] = [branch.from, branch.to].map((id) => tree.byId.get(id));
    if (!from || !to || from === to) continue;
    let fed = from.parent === to ? from : to;
    if (from.parent !== to && to.parent !== from) {
      fed = { ...to, parent: from, branches: [], tie: true };
      tree.ties.push(fed);
    }
    fed.branches.push(branch);
    nodeOfBranch.set(branch.branch, fed);
  }
  return { tree, nodeOfBranch };
}

const loadingOf = (node) => d3.max(node.branches, (branch) => branch.loading);
const powerOf = (node) =>
  node.parent ? d3.sum(node.branches, (branch) => Math.abs(branch.p_from_mw)) : undefined;

export function voltageLayer(buses) {
  const voltages = [...allVoltages(buses), ...bandEdges(buses)];
  const reach = Math.max(
    1e-3,
    d3.max(voltages, (voltage) => Math.abs(voltage - 1)),
  );
  const shades = ramp(
    buses.some((bus) => bus.nodes) ? "Voltage of the phase furthest from 1 p.u." : "Voltage (p.u.)",
    d3.scaleLinear([1 - reach, 1 + reach], []),
    lowToHigh,
    fixed(3),
  );
  const furthest = ({ bus }) => d3.greatest(allVoltages([bus]), (voltage) => Math.abs(voltage - 1));
  return { name: "Voltage", ramp: shades, value: furthest };
}

export function powerLayer(branches) {
  const most = d3.max(branches, (branch) => Math.abs(branch.p_from_mw)) || 1;
  const shades = ramp("Active power", d3.scaleSqrt([0, most], []), idleToFull, mw);
  return { name: "Power", ramp: shades, value: powerOf, onBranches: true };
}

function loadingLayer() {
  const shades = ramp("Loading", d3.scaleLinear([0, 1], []), idleToFull, percent);
  return { name: "Loading", ramp: shades, value: loadingOf, onBranches: true };
}

export const sized = (sites) =>
  sites.map((site) => ({ ...site, output: site.p_mw, capacity: site.capacity_mw }));

export function flowLines(node) {
  const loading = loadingOf(node);
  return [
    ...phaseVoltages(node.bus).map((one) => `Voltage${inPhase(one.phase)}: ${pu(one.vm_pu)}`),
    node.parent &&
      `Branch from ${node.parent.id}: ${mw(powerOf(node))}${loading == null ? "" : `, ${percent(loading)} of its rating`}`,
  ];
}

/** The feeder's diagram, with the broken limits marked or else the binding ones, and its profile. */
export function networkSections(result, words = {}) {
  const { buses, branches, sites = [], binding = [], violations = [] } = result;
  if (!buses?.length) return [];
  const { tree, nodeOfBranch } = networkOf(result);
  const [limits, markName] = violations.length
    ? [violations, "Limit broken"]
    : [binding, words.markName ?? "Limit reached"];
  const marks = limitMarks(limits, tree, nodeOfBranch);
  const layers = [voltageLayer(buses), powerLayer(branches)];
  if (branches.some((branch) => branch.loading != null))
    layers.splice(marks[0]?.onBranch ? 0 : 1, 0, loadingLayer());
  return [
    section(
      { title: "The feeder" },
      feederDiagram({
        tree,
        layers,
        sites: sized(sites),
        marks,
        markName,
        describe: flowLines,
        ...words,
      }),
    ),
    section({ title: "Voltage along the feeder" }, voltageProfile(tree, sites, marks, markName)),
  ];
}

export function networkTiles({ buses = [], branches = [] }) {
  const voltages = buses.flatMap((bus) =>
    phaseVoltages(bus).map((one) => ({ ...one, bus: bus.bus })),
  );
  const extreme = (name, one) =>
    one && [name, pu(one.vm_pu), `at bus ${busLabel(one.bus)}${inPhase(one.phase)}`];
  const fullest = d3.greatest(
    branches.filter((branch) => branch.loading != null),
    (branch) => branch.loading,
  );
  return [
    extreme(
      "Highest voltage",
      d3.greatest(voltages, (one) => one.vm_pu),
    ),
    extreme(
      "Lowest voltage",
      d3.least(voltages, (one) => one.vm_pu),
    ),
    fullest && ["Highest loading", percent(fullest.loading), `branch ${fullest.branch}`],
  ];
}

export function networkTables({ buses, branches }) {
  const busColumns = [
    textColumn("Bus", "bus"),
    textColumn("Name", (bus) => busName(bus.bus)),
    textColumn("Fed from", "upstream"),
    numberColumn("Voltage (p.u.)", (bus) => phaseVoltage(bus), fixed(4)),
    numberColumn("Angle (°)", (bus) => (bus.nodes ? null : bus.va_degree), fixed(2)),
    ...[..."abc"].map((phase) =>
      numberColumn(`Phase ${phase} (p.u.)`, (bus) => phaseVoltage(bus, phase), fixed(4)),
    ),
    numberColumn("Lowest allowed (p.u.)", "vmin_pu", figure),
    numberColumn("Highest allowed (p.u.)", "vmax_pu", figure),
  ];
  const amount = unitColumns(branches.map((branch) => branch.current_mva));
  const branchColumns = [
    textColumn("Branch", "branch"),
    textColumn("From", "from"),
    textColumn("To", "to"),
    amount("P", "W", "p_from_mw"),
    amount("Q", "var", "q_from_mvar"),
    numberColumn("Loss (kW)", (branch) => 1000 * branch.loss_mw, fixed(3)),
    amount("Current", "VA at 1 p.u.", (branch) => (branch.phases ? null : branch.current_mva)),
    ...[1, 2, 3].map((node) =>
      numberColumn(
        `Phase ${phaseLetter(node)} (A)`,
        (branch) => branch.phases?.find((one) => one.node === node)?.current_a,
        fixed(1),
      ),
    ),
    shareColumn("Loading", "loading"),
  ];
  return [
    tableSection({ title: "Buses" }, busColumns, buses),
    tableSection(
      { title: "Branches", note: "P and Q count into the branch at its From end." },
      branchColumns,
      branches,
    ),
  ];
}
