import { countAxis, linearAxis, logAxis } from "../charts/axes.js";
import { lineChart } from "../charts/lines.js";
import { el, section } from "../parts/dom.js";
import { counted, mw, whole } from "../parts/format.js";
import { roundSection } from "../parts/rounds.js";
import { runColumns } from "../parts/runs.js";
import { tableSection, textColumn } from "../parts/table.js";

export function sweepPage({ option, runs: given }) {
  const runs = given.map((run) => ({ ...run, name: `${option} ${run.value}` }));
  const good = d3.sort(
    runs.filter((run) => run.verified),
    (run) => run.pv_mw,
  );
  const failed = runs.length - good.length;
  const tile = (name, run) => run && [name, mw(run.pv_mw), run.name];
  const value = {
    ...textColumn(option, "value"),
    order: (a, b) => Number.parseFloat(a) - Number.parseFloat(b),
  };
  return {
    title: `Sweep of ${option}`,
    badge: failed
      ? [`${counted(failed, "run")} without a verified dispatch`, "bad"]
      : ["Every run verified", "good"],
    answer: sweepAnswer(option, good),
    tiles: [
      tile("Least PV", good[0]),
      tile("Most PV", good.at(-1)),
      ["Verified runs", `${whole(good.length)} of ${whole(runs.length)}`],
    ],
    sections: [
      trendSection(option, runs),
      tableSection({ title: "Runs" }, [value, ...runColumns], runs),
      roundSection(runs),
    ],
  };
}

function sweepAnswer(option, good) {
  if (good.length === 0) return `No value of ${option} gives a dispatch that keeps the limits.`;
  const [least, most] = [good[0], good.at(-1)];
  if (good.length === 1) return `The sites can feed in ${mw(most.pv_mw)} at ${most.name}.`;
  if (mw(least.pv_mw) === mw(most.pv_mw))
    return `The sites can feed in ${mw(most.pv_mw)} in every verified run, whatever the ${option}.`;
  return `As ${option} varies, the sites can feed in from ${mw(least.pv_mw)} (at ${least.value}) to ${mw(most.pv_mw)} (at ${most.value}).`;
}

/** The runs stand side by side in the order given, since a value need not be one number. */
function trendSection(option, runs) {
  const chart = (axis, title, names, onlyVerified) =>
    lineChart({
      x: { ...countAxis(option, 0, runs.length - 1), format: (i) => runs[i].value },
      y: (values) => axis(title, values),
      series: Object.entries(names).map(([key, name]) => ({
        name,
        points: runs.map((run, i) => [i, onlyVerified && !run.verified ? null : run[key]]),
      })),
    });
  const charts = [
    chart(linearAxis, "Power (MW)", { pv_mw: "PV", objective_mw: "Objective" }, true),
    chart(linearAxis, "Losses (MW)", { loss_mw: "Losses" }, true),
    chart((title, rounds) => linearAxis(title, [0, ...rounds]), "Rounds", { rounds: "Rounds" }),
    chart(logAxis, "Relative equality error (%)", { relative_error_percent: "Error" }),
  ];
  const note =
    runs.some((run) => !run.verified) &&
    "A run without a verified dispatch leaves a gap in power and losses.";
  return section(
    { title: `How the answer moves with ${option}`, note },
    el("div", { class: "panels" }, charts),
  );
}
