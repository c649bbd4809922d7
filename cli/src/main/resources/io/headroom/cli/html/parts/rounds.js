import { countAxis, linearAxis, logAxis } from "../charts/axes.js";
import { lineChart } from "../charts/lines.js";
import { el, section } from "./dom.js";

/** A chart of series `{name, history, key}`, on a logarithmic axis if it shows residuals. */
export function roundChart(title, series) {
  const last = d3.max(series, ({ history }) => history.at(-1).round);
  const axis = series[0].key.endsWith("residual") ? logAxis : linearAxis;
  return lineChart({
    x: countAxis("Round", 1, last),
    y: (values) => axis(title, values),
    series: series.map((one) => ({
      ...one,
      points: one.history.map((round) => [round.round, round[one.key]]),
    })),
  });
}

export function roundNote(runs) {
  const finish = runs.some((run) => run.finish)
    ? " Newton steps after the last round closed the rest of the gap."
    : "";
  return `The residuals measure how far the coordinator and the bus agents are from agreeing.${finish}`;
}

/** Residuals, PV and losses by round, with a line for each named run that had rounds. */
export function roundSection(runs) {
  const iterated = runs.filter((run) => run.history.length > 0);
  if (iterated.length === 0) return undefined;
  const titles = {
    primal_residual: "Primal residual",
    dual_residual: "Dual residual",
    pv_mw: "PV (MW)",
    loss_mw: "Losses (MW)",
  };
  const charts = Object.entries(titles).map(([key, title]) =>
    roundChart(
      title,
      iterated.map((run) => ({ ...run, key })),
    ),
  );
  const note = `${iterated.length === 1 ? `Only ${iterated[0].name} had rounds. ` : ""}${roundNote(iterated)}`;
  return section({ title: "Convergence", note }, el("div", { class: "panels" }, charts));
}
