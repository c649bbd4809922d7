import { FULL_WIDTH, linearAxis } from "../charts/axes.js";
import { feederDiagram } from "../charts/feeder.js";
import { lineChart } from "../charts/lines.js";
import { conditionSections } from "../parts/conditions.js";
import { BROKEN_ALREADY, searchTerms } from "../parts/criteria.js";
import { section } from "../parts/dom.js";
import { counted, figure, mw, percent } from "../parts/format.js";
import { limitColumns, limitMarks, violationSection } from "../parts/limits.js";
import { flowLines, networkOf, voltageLayer } from "../parts/network.js";
import { shareColumn, tableSection } from "../parts/table.js";

export function riskPage(result) {
  const { unlimited_share: unlimited, collapse_share: collapsed } = result;
  const roofs = `${counted(result.roofs, "roof")} of ${figure(result.site_kw)} kW`;
  const total = (result.roofs * result.site_kw) / 1000;
  const notes = [
    unlimited > 0 &&
      ` In ${percent(unlimited)} of the samples every roof fits, and counts as that total.`,
    collapsed > 0 && ` In ${percent(collapsed)} the voltage collapses before a limit breaks.`,
  ];
  return {
    title: "Rooftop risk",
    answer:
      unlimited === 1
        ? `All ${roofs} fit, in every order that was drawn.`
        : `In 95% of the orders of arrival, at least ${mw(result.p5_mw)} connects before a limit breaks.`,
    lead: `${roofs} arrive at the buses with load, once each and in random order: ${counted(result.samples, "sample")} from seed ${result.seed}.${notes.filter(Boolean).join("")}${searchTerms(result)}`,
    tiles: [
      ["5th percentile", mw(result.p5_mw)],
      ["Median", mw(result.p50_mw)],
      ["95th percentile", mw(result.p95_mw)],
      ["Every roof", mw(total), counted(result.roofs, "bus")],
    ],
    sections: [
      section({ title: "The chance of a violation" }, chanceChart(result, total)),
      tableSection(
        { title: "What breaks first" },
        [...limitColumns, shareColumn("Share of the samples", "share")],
        result.limits,
      ),
      firstLimitDiagram(result),
      violationSection(result.violations, BROKEN_ALREADY),
      ...conditionSections(result),
    ],
  };
}

/** A sample's limit breaks with the roof after those that fit, so the chance rises in steps. */
function chanceChart({ samples_mw: samples, site_kw: siteKw }, total) {
  const roofMw = siteKw / 1000;
  const broken = d3.sort(samples.filter((fits) => fits < total - roofMw / 2));
  const points = [[0, 0]];
  let count = 0;
  for (const [fits, same] of d3.groups(broken, (one) => one)) {
    points.push([fits + roofMw, (100 * count) / samples.length]);
    count += same.length;
    points.push([fits + roofMw, (100 * count) / samples.length]);
  }
  const end = count < samples.length ? total : Math.min(total, 1.15 * points.at(-1)[0]);
  points.push([end, points.at(-1)[1]]);
  return lineChart({
    x: linearAxis("Connected PV (MW)", [0, end]),
    y: () => linearAxis("Chance that a limit has broken (%)", [0, 100]),
    series: [{ name: "Chance of a violation", points, plain: true }],
    width: FULL_WIDTH,
    height: 300,
  });
}

function firstLimitDiagram(result) {
  const { tree, nodeOfBranch } = networkOf(result);
  const diagram = feederDiagram({
    tree,
    layers: [voltageLayer(result.buses)],
    marks: limitMarks(result.limits, tree, nodeOfBranch, (limit) => percent(limit.share)),
    markName: "Limit that breaks first",
    describe: flowLines,
  });
  return section(
    { title: "The feeder", note: "The voltages are those with no new roof." },
    diagram,
  );
}
