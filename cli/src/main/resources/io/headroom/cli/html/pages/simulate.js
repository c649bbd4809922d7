import { countAxis, linearAxis } from "../charts/axes.js";
import { seriesStyle } from "../charts/colours.js";
import { scatterChart } from "../charts/scatter.js";
import { section } from "../parts/dom.js";
import { counted, figure, fixed, mw, seconds, whole } from "../parts/format.js";
import { numberColumn, tableSection, textColumn } from "../parts/table.js";

export function simulatePage(result) {
  const { runs, reference, largest_deviation_percent: deviation } = result;
  const solved = runs.filter((run) => run.status === "solved").length;
  const counts = ["Rounds", "Messages", "Resends", "Crashes", "Recoveries"];
  const columns = [
    textColumn("Seed", "seed"),
    textColumn("Status", "status"),
    numberColumn("Objective (MW)", "objective_mw", fixed(4)),
    textColumn("Identical", (run) => (run.identical ? "yes" : "no")),
    numberColumn("Simulated time", "simulated_seconds", seconds),
    ...counts.map((title) => numberColumn(title, title.toLowerCase(), whole)),
  ];
  const events = runs.flatMap((run) => run.events.map((event) => ({ ...event, seed: run.seed })));
  const eventColumns = [
    textColumn("Seed", "seed"),
    numberColumn("At", "seconds", seconds),
    textColumn("Event", "text"),
  ];
  return {
    title: "Simulated network",
    badge: [
      `${whole(solved)} of ${counted(runs.length, "run")} solved`,
      solved === runs.length ? "good" : "bad",
    ],
    answer: result.message,
    tiles: [
      ["Median time", seconds(result.median_simulated_seconds), "on the simulated clock"],
      [
        "Time without faults",
        seconds(reference.simulated_seconds),
        counted(reference.rounds, "round"),
      ],
      ["Objective", mw(reference.objective_mw), "without faults"],
      deviation != null && ["Largest deviation", `${figure(deviation)}%`, "from that objective"],
    ],
    sections: [
      runs.length > 1 && section({ title: "Time of each run" }, timeChart(runs)),
      tableSection(
        { title: "Runs", note: "An identical run has the very numbers of the run without faults." },
        columns,
        runs,
      ),
      tableSection({ title: "Events" }, eventColumns, events),
    ],
  };
}

function timeChart(runs) {
  const ranked = d3
    .sort(runs, (run) => run.simulated_seconds)
    .map((run, i) => ({ ...run, rank: i + 1 }));
  return scatterChart({
    x: countAxis("Runs, from the quickest to the slowest", 1, runs.length),
    y: linearAxis("Simulated time (s)", [0, ...runs.map((run) => run.simulated_seconds)]),
    groups: d3
      .groups(ranked, (run) => run.status)
      .map(([name, items], i) => ({ name, items, ...seriesStyle(i) })),
    point: (run) => [run.rank, run.simulated_seconds],
    describe: (run) => [
      `Seed ${run.seed}`,
      seconds(run.simulated_seconds),
      counted(run.rounds, "round"),
    ],
  });
}
