import { calendar } from "../charts/calendar.js";
import { paleToDeep, ramp } from "../charts/colours.js";
import { feederDiagram } from "../charts/feeder.js";
import { section } from "../parts/dom.js";
import { counted, figure, fixed, mwh, percent, whole } from "../parts/format.js";
import { limitColumns, limitMarks, limitPhrase } from "../parts/limits.js";
import { networkOf } from "../parts/network.js";
import { siteColumns } from "../parts/sites.js";
import { numberColumn, shareColumn, tableSection, textColumn } from "../parts/table.js";

const curtailedShare = (of) => (of.available_mwh > 0 ? of.curtailed_mwh / of.available_mwh : null);
const hoursText = (hours) => `${figure(hours)} h`;

export function schedulePage(result) {
  const failed = result.infeasible_steps + result.unverified_steps;
  const period = result.first_time
    ? `, from ${result.first_time} to ${result.last_time}`.replace(/(\d)T(\d)/g, "$1 $2")
    : "";
  const hoursColumns = [...limitColumns, numberColumn("Hours", "hours", fixed(2))];
  return {
    title: "Schedule",
    badge: failed
      ? [`${counted(failed, "step")} without a verified dispatch`, "bad"]
      : ["Every step verified", "good"],
    answer: scheduleAnswer(result, failed),
    lead: `${counted(result.steps, "step")} of ${figure(60 * result.step_hours)} minutes${period}.`,
    tiles: [
      ["Available", mwh(result.available_mwh), counted(result.sites.length, "site")],
      ["Delivered", mwh(result.delivered_mwh)],
      ["Curtailed", mwh(result.curtailed_mwh), percent(curtailedShare(result))],
      [
        "Time curtailed",
        hoursText(result.curtailed_steps * result.step_hours),
        counted(result.curtailed_steps, "step"),
      ],
      ["Losses", mwh(result.loss_mwh)],
    ],
    sections: [
      result.days.length > 0 &&
        section(
          { title: "When PV is curtailed", note: "By day and hour of the local clock." },
          calendar(result.days),
        ),
      curtailmentDiagram(result),
      curtailmentTable(result.sites),
      tableSection({ title: "Hours at each limit" }, hoursColumns, result.binding),
      tableSection(
        { title: "Limits that no dispatch could keep" },
        hoursColumns,
        result.violations,
      ),
      tableSection({ title: "Limits broken with no new PV, and held" }, hoursColumns, result.held),
      failureTable(result.failures, failed),
    ],
  };
}

function scheduleAnswer(result, failed) {
  const { curtailed_mwh: curtailed, available_mwh: available, binding } = result;
  if (failed === result.steps)
    return `None of the ${counted(result.steps, "step")} has a dispatch that keeps the limits.`;
  const exception = failed
    ? `; no dispatch that keeps the limits was found for ${counted(failed, "step")}`
    : "";
  if (result.curtailed_steps === 0)
    return `The sites deliver ${mwh(result.delivered_mwh)} without curtailment${exception}.`;
  const longest = d3.greatest(binding, (limit) => limit.hours);
  const cause =
    longest && !failed ? `; the limit reached most often is ${limitPhrase([longest])}` : "";
  return `The sites lose ${mwh(curtailed)} to curtailment, ${percent(curtailedShare(result))} of ${mwh(available)}${cause}${exception}.`;
}

function curtailmentDiagram(result) {
  const { tree, nodeOfBranch } = networkOf(result);
  const total = (sites) => ({
    available_mwh: d3.sum(sites, (s) => s.available_mwh),
    curtailed_mwh: d3.sum(sites, (s) => s.curtailed_mwh),
  });
  const energy = d3.rollup(result.sites, total, (site) => site.bus);
  const most = d3.max(energy.values(), curtailedShare) || 1;
  const shades = ramp("Share curtailed", d3.scaleLinear([0, most], []), paleToDeep, percent);
  const diagram = feederDiagram({
    tree,
    layers: [
      {
        name: "Curtailment",
        ramp: shades,
        value: (node) => curtailedShare(energy.get(node.id)),
        onSites: true,
      },
    ],
    sites: result.sites.map((site) => ({
      ...site,
      output: site.delivered_mwh,
      capacity: site.available_mwh,
    })),
    siteKeys: ["Energy delivered, by area", "Energy available"],
    siteFormat: mwh,
    marks: limitMarks(result.binding, tree, nodeOfBranch, (limit) => hoursText(limit.hours)),
    markName: "Limit reached",
    describe: () => [],
  });
  return section({ title: "Where PV is curtailed" }, diagram);
}

function curtailmentTable(sites) {
  const { amount, first } = siteColumns(sites);
  const columns = [
    ...first,
    amount("Available", "Wh", "available_mwh"),
    amount("Curtailed", "Wh", "curtailed_mwh"),
    numberColumn("Hours curtailed", "curtailed_hours", fixed(2)),
    shareColumn("Share curtailed", curtailedShare),
  ];
  return tableSection(
    { title: "Sites", note: "The most curtailed come first." },
    columns,
    d3.sort(sites, (site) => -site.curtailed_mwh),
  );
}

function failureTable(failures, failed) {
  const columns = [
    numberColumn("Step", "step", whole),
    textColumn("Time", "time"),
    textColumn("Status", "status"),
    textColumn("Cause", "message"),
  ];
  const note =
    failed > failures.length &&
    `The first ${whole(failures.length)} of ${whole(failed)}; --csv has every step.`;
  return tableSection({ title: "Steps without a verified dispatch", note }, columns, failures);
}
