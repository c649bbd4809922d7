import { el, section } from "./dom.js";
import { capitalised, counted, shortened } from "./format.js";

const MOST_WARNINGS = 20;

/**
 * Lays out what a command's page gives: its `title`, a `badge` of [text, tone], the `answer` in a
 * sentence, a `lead` that qualifies it, `tiles` of [name, value, note], and `sections`.
 */
export function showPage(result, { title, badge, answer, lead, tiles, sections }) {
  const feeder = result.feeder.split(/[\\/]/).at(-1);
  const doubts = [
    result.assumptions.rated_branches === 0 && "no branch is rated",
    result.held?.length > 0 && `${counted(result.held.length, "broken limit")} held`,
  ].filter(Boolean);
  const masthead = el(
    "div",
    { class: "masthead" },
    el("span", { class: "brand" }, "Headroom"),
    el("span", {}, `${title} · ${feeder}`),
    badge &&
      (doubts.length > 0 && badge[1] === "good"
        ? el("span", { class: "badge doubt" }, `${badge[0]}, but ${doubts.join(", and ")}`)
        : el("span", { class: `badge ${badge[1]}` }, badge[0])),
  );
  const tile = ([name, value, note]) =>
    value && el("div", {}, el("dt", {}, name), el("dd", {}, value, note && el("small", {}, note)));
  const opening = [
    masthead,
    el("h1", {}, answer),
    lead && el("p", { class: "lead" }, lead),
    el("dl", { class: "tiles" }, tiles.filter(Boolean).map(tile)),
    assumed(result.assumptions),
  ];
  document.title = `${title}: ${feeder}`;
  document.body.append(
    el("header", {}, el("div", {}, opening)),
    el("main", {}, warnings(result.warnings ?? []), ...sections),
    el("footer", {}, provenance(result)),
  );
}

function assumed(assumptions) {
  const terms = Object.entries(assumptions).filter(([, text]) => typeof text === "string");
  const term = ([name, text]) =>
    el("div", {}, el("dt", {}, capitalised(name.replaceAll("_", " "))), el("dd", {}, text));
  return el("dl", { class: "assumed", "aria-label": "Assumptions" }, terms.map(term));
}

function warnings(all) {
  const items = all.slice(0, MOST_WARNINGS).map((text) => el("li", {}, shortened(text, 600)));
  const note =
    all.length > MOST_WARNINGS && `The first ${MOST_WARNINGS} are shown; --json has them all.`;
  return (
    all.length > 0 &&
    section({ title: counted(all.length, "warning"), note, kind: "warnings" }, el("ul", {}, items))
  );
}

function provenance({
  command,
  feeder,
  study = {},
  settings = {},
  network = {},
  headroom_version: version,
}) {
  const words = (value) => (typeof value === "object" ? JSON.stringify(value) : value);
  const given = Object.entries({ ...study, ...settings, ...network }).filter(
    ([, value]) => value != null && words(value) !== "{}",
  );
  const options = given.map(([name, value]) => `${name} = ${words(value)}`).join(", ");
  return `Made by Headroom ${version} (${command}) from ${feeder}. ${options}`;
}
