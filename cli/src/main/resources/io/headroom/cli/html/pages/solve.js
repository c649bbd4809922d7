import { conditionSections } from "../parts/conditions.js";
import { el, facts, section } from "../parts/dom.js";
import { capitalised, counted, figure, mw, percent, seconds, whole } from "../parts/format.js";
import { bindingSection, limitPhrase, violationSection } from "../parts/limits.js";
import { networkSections, networkTables, networkTiles } from "../parts/network.js";
import { roundChart, roundNote } from "../parts/rounds.js";
import { siteSection } from "../parts/sites.js";
import { statusBadge } from "../parts/status.js";
import { numberColumn, tableSection, textColumn } from "../parts/table.js";

export function solvePage(result) {
  const { verified, fairness } = result;
  const share = fairness
    ? `Every site has at least ${percent(fairness.share)} of its capacity. `
    : "";
  const [diagram, profile] = networkSections(result);
  const caveat =
    !verified && "These set points are not verified to keep the limits. Do not use them.";
  return {
    title: "Hosting capacity",
    badge: statusBadge(result.status),
    answer: solveAnswer(result),
    lead:
      result.status === "solved"
        ? `${share}${result.notes.join("\n")}`
        : capitalised(result.message),
    tiles: [
      verified && ["PV feed-in", mw(result.pv_mw), `of ${mw(result.capacity_mw)}  requested`],
      verified && ["Losses", mw(result.loss_mw), `in ${counted(result.branches.length, "branch")}`],
      fairness && [
        "Common share",
        percent(fairness.share),
        fairness.cost_mw != null &&
          `costs ${mw(fairness.cost_mw)}${result.study.loss_weight > 0 ? " of PV less losses" : ""}`,
      ],
      result.violations.length > 0 && ["Limits broken", whole(result.violations.length)],
      ...networkTiles(result),
    ],
    sections: [
      diagram,
      violationSection(result.violations),
      verified && bindingSection(result.binding),
      siteSection(result.sites, caveat),
      profile,
      ...conditionSections(result),
      convergence(result),
      ...networkTables(result),
      nodeSection(result.deployment),
    ],
  };
}

function solveAnswer(result) {
  const {
    status,
    verified,
    violations,
    binding,
    sites,
    pv_mw: pvMw,
    capacity_mw: capacityMw,
  } = result;
  const broken = violations.length ? limitPhrase(violations) : "";
  if (status === "infeasible")
    return `No PV dispatch keeps the limits${broken && `: the closest still breaks ${broken}`}.`;
  if (status === "limits-violated")
    return `This dispatch cannot be used: ${broken ? `it breaks ${broken}` : "a power flow rejects it"}.`;
  if (!verified) return "The solve stopped before it found a dispatch that keeps the limits.";
  if (status !== "solved")
    return `The solve stopped early: the sites can feed in ${mw(pvMw)}, and perhaps more.`;
  const subject = sites.length === 1 ? "The site" : `The ${counted(sites.length, "site")}`;
  if (pvMw >= capacityMw * (1 - 1e-6))
    return `${subject} can feed in the full ${mw(capacityMw)} within every limit.`;
  const amount = `${subject} can feed in ${mw(pvMw)} of ${mw(capacityMw)}`;
  return binding.length
    ? `${amount}, held back by ${limitPhrase(binding)}.`
    : `${amount}, and no limit of the network is reached.`;
}

function convergence(result) {
  const { history, settings, finish, claim } = result;
  const lines = (names) => Object.entries(names).map(([key, name]) => ({ name, history, key }));
  const charts = () => [
    roundChart("Residual", lines({ primal_residual: "Primal", dual_residual: "Dual" })),
    roundChart("Power (MW)", lines({ objective_mw: "Objective", pv_mw: "PV", loss_mw: "Losses" })),
  ];
  const effort = facts([
    ["Method and solver", `${settings.method} on ${settings.solver}`],
    [
      "Rounds",
      whole(result.rounds) + (finish ? `, then ${counted(finish.steps, "Newton step")}` : ""),
    ],
    ["Time", seconds(result.solve_seconds)],
    ["Upper bound", mw(result.upper_bound_mw)],
  ]);
  const accuracy =
    claim &&
    facts([
      [
        "Objective: claimed, and in a power flow",
        `${mw(claim.objective_mw)}, ${mw(result.objective_mw) || "none"}`,
      ],
      [
        "Losses: claimed, and in a power flow",
        `${mw(claim.loss_mw)}, ${mw(result.loss_mw) || "none"}`,
      ],
      ["Absolute equality error (p.u.)", figure(result.absolute_error_pu)],
      ["Relative equality error (%)", figure(result.relative_error_percent)],
    ]);
  const note = history.length > 0 && roundNote([result]);
  return section(
    { title: "How it was found", note },
    el("div", { class: "panels" }, history.length > 0 && charts(), effort, accuracy),
  );
}

function nodeSection(deployment) {
  if (!deployment || deployment.nodes.length < 2) return undefined;
  const { messages, bytes, resends, recoveries } = deployment;
  const note = `Messages: ${whole(messages)}. Bytes: ${whole(bytes)}. Resends: ${whole(resends)}. Recoveries: ${whole(recoveries)}.`;
  const columns = [
    textColumn("Node", "name"),
    numberColumn("Buses", (node) => node.buses.length, whole),
  ];
  return tableSection({ title: "Where the agents ran", note }, columns, deployment.nodes);
}
