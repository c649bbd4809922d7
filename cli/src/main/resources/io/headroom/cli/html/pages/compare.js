import { countAxis, FULL_WIDTH, HALF_WIDTH, linearAxis, logAxis } from "../charts/axes.js";
import { seriesStyle } from "../charts/colours.js";
import { feederDiagram } from "../charts/feeder.js";
import { lineChart } from "../charts/lines.js";
import { bandEdges, drawBand } from "../charts/profile.js";
import { el, section } from "../parts/dom.js";
import { capitalised, fixed, listed, mw, whole } from "../parts/format.js";
import { limitMarks } from "../parts/limits.js";
import { flowLines, networkOf, powerLayer, sized, voltageLayer } from "../parts/network.js";
import { roundSection } from "../parts/rounds.js";
import { runColumns } from "../parts/runs.js";
import { numberColumn, tableSection, textColumn } from "../parts/table.js";

const METHODS = { socr: "M1", sdr: "M2", esr: "M3", sdp: "M4" };

export function comparePage(result) {
  const runs = result.methods.map((run, i) => ({
    ...run,
    name: `${METHODS[run.method]} (${run.method})`,
    style: seriesStyle(i),
  }));
  const method = textColumn("Method", "name");
  const tile = (run) =>
    run.verified
      ? [run.name, mw(run.objective_mw), "verified objective"]
      : [
          run.name,
          capitalised(run.status.replace("-", " ")),
          run.claim && `claims ${mw(run.claim.objective_mw)}`,
        ];
  return {
    title: "Comparison of methods",
    answer: compareAnswer(runs),
    lead: "M1 and M2 are the cone and semidefinite relaxations. M3 and M4 restore the exact equations, bus by bus, by spectral refinement and by a semidefinite program.",
    tiles: runs.map(tile),
    sections: [
      tableSection(
        {
          title: "Results",
          note: "PV, losses and objective are from a power flow of each method's dispatch.",
        },
        [method, ...runColumns],
        runs,
      ),
      tableSection({ title: "Claims against the power flow" }, [method, ...claimColumns()], runs),
      ...byBusSections(runs),
      dispatchSection(runs.filter((run) => run.buses.length > 0)),
      roundSection(runs),
    ],
  };
}

function compareAnswer(runs) {
  const good = runs.filter((run) => run.verified);
  const rejected = runs.filter((run) => run.status === "limits-violated");
  const names = (some) => listed(some.map((run) => METHODS[run.method]));
  const claimed = d3.max(rejected, (run) => run.claim?.objective_mw);
  const refusal = rejected.length
    ? `; a power flow rejects the dispatch of ${names(rejected)}${claimed == null ? "" : `, claimed at ${mw(claimed)}`}`
    : "";
  if (good.length === 0) return `No method gives a dispatch that keeps the limits${refusal}.`;
  const best = d3.max(good, (run) => run.objective_mw);
  return `${names(good)} ${good.length > 1 ? "keep" : "keeps"} every limit, with an objective of ${good.length > 1 ? "up to " : ""}${mw(best)}${refusal}.`;
}

function claimColumns() {
  return [
    numberColumn("Claimed PV (MW)", (run) => run.claim?.pv_mw, fixed(4)),
    numberColumn("Claimed losses (MW)", (run) => run.claim?.loss_mw, fixed(4)),
    numberColumn("Real losses (MW)", "loss_mw", fixed(4)),
    numberColumn("Claimed top voltage (p.u.)", (run) => d3.max(run.claim?.vm_pu ?? []), fixed(4)),
    numberColumn(
      "Real top voltage (p.u.)",
      (run) => d3.max(run.buses, (bus) => bus.vm_pu),
      fixed(4),
    ),
    numberColumn("Limits broken", (run) => run.violations.length, whole),
  ];
}

function byBusSections(runs) {
  const buses = runs.find((run) => run.buses.length > 0)?.buses;
  if (!buses) return [];
  const position = new Map(buses.map((bus, i) => [bus, i + 1]));
  const chart = (valuesOf, y, under) => {
    const series = runs.map((run) => ({
      ...run,
      points: (valuesOf(run) ?? []).map((value, i) => [i + 1, value]),
    }));
    const x = { ...countAxis("Bus", 1, buses.length), format: (at) => buses[at - 1].bus };
    const drawn = series.filter(({ points }) => points.length > 0);
    return drawn.length > 0 && lineChart({ x, y, series: drawn, width: FULL_WIDTH, under });
  };
  const voltages = (run) => run.buses.map((bus) => bus.vm_pu);
  const range = [
    ...runs.flatMap((run) => [...voltages(run), ...(run.claim?.vm_pu ?? [])]),
    ...bandEdges(buses),
  ];
  const band = (svg, x, y) => drawBand(svg, buses, (bus) => x(position.get(bus)), y);
  const voltageChart = (valuesOf, title) => chart(valuesOf, () => linearAxis(title, range), band);
  const errors = chart(
    (run) => run.claim?.error_pu?.map((error, i) => (buses[i].upstream == null ? null : error)),
    (values) => logAxis("Error (p.u.)", values),
  );
  return [
    section(
      {
        title: "Voltages",
        note: "Buses in the order of the feeder's file. The red dashes are the limits.",
      },
      voltageChart((run) => run.claim?.vm_pu, "Claimed by the method (p.u.)"),
      voltageChart(voltages, "In a power flow of its dispatch (p.u.)"),
    ),
    errors &&
      section(
        {
          title: "Error of the power flow equality",
          note: "|v·l − P² − Q²| on the branch that feeds each bus. It is 0 in a real network.",
        },
        errors,
      ),
  ];
}

function dispatchSection(runs) {
  if (runs.length === 0) return undefined;
  const layers = [
    powerLayer(runs.flatMap((run) => run.branches)),
    voltageLayer(runs.flatMap((run) => run.buses)),
  ];
  const panels = runs.map((run) => {
    const { tree, nodeOfBranch } = networkOf({ ...run, assumptions: {} });
    const marks = limitMarks(run.violations, tree, nodeOfBranch, () => "");
    const diagram = feederDiagram({
      tree,
      layers,
      sites: sized(run.sites),
      marks,
      markName: "Limit broken",
      describe: flowLines,
      width: HALF_WIDTH,
    });
    return el("div", {}, el("h3", {}, run.name), diagram);
  });
  return section(
    { title: "Where each method puts the PV", note: "All panels share one colour scale." },
    el("div", { class: "panels" }, panels),
  );
}
