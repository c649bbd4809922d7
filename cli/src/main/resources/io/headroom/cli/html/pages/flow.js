import { conditionSections } from "../parts/conditions.js";
import { counted, mw } from "../parts/format.js";
import { limitPhrase, violationSection } from "../parts/limits.js";
import { networkSections, networkTables, networkTiles } from "../parts/network.js";
import { siteSection } from "../parts/sites.js";

export function flowPage(result) {
  const { violations, sites = [] } = result;
  const pvMw = d3.sum(sites, (site) => site.p_mw);
  const subject = sites.length ? `With all ${mw(pvMw)} of PV, the feeder` : "The feeder";
  const verdict = violations.length ? `breaks ${limitPhrase(violations)}` : "keeps every limit";
  return {
    title: "Power flow",
    badge: violations.length
      ? [`${counted(violations.length, "limit")} broken`, "bad"]
      : ["Within limits", "good"],
    answer: `${subject} ${verdict}.`,
    tiles: [
      [result.import_mw < 0 ? "Export" : "Import", mw(Math.abs(result.import_mw)), "at the source"],
      sites.length > 0 && ["PV", mw(pvMw), counted(sites.length, "site")],
      ["Losses", mw(result.loss_mw), `in ${counted(result.branches.length, "branch")}`],
      ...networkTiles(result),
    ],
    sections: [
      ...networkSections(result),
      violationSection(violations),
      siteSection(sites),
      ...conditionSections(result),
      ...networkTables(result),
    ],
  };
}
