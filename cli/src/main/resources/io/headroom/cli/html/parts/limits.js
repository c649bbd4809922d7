import { busLabel, inPhase } from "./buses.js";
import { capitalised, counted, figure, listed, mva, mvar, mw, pu } from "./format.js";
import { numberColumn, tableSection, textColumn } from "./table.js";

const LIMIT_KINDS = {
  "voltage-max": {
    name: "upper voltage limit",
    place: "at",
    noun: "bus",
    format: pu,
    easing: "0.01 p.u.",
  },
  "voltage-min": {
    name: "lower voltage limit",
    place: "at",
    noun: "bus",
    format: pu,
    easing: "0.01 p.u.",
  },
  thermal: {
    name: "rating",
    place: "of",
    noun: "branch",
    format: mva,
    easing: "MVA",
    onBranch: true,
  },
  power: {
    name: "power limit",
    place: "of",
    noun: "branch",
    format: mw,
    easing: "MW",
    onBranch: true,
  },
  "source-power": {
    name: "source's power range",
    place: "at",
    noun: "bus",
    format: mw,
    easing: "MW",
  },
  "reactive-power": {
    name: "reactive range",
    place: "at",
    noun: "bus",
    format: mvar,
    easing: "Mvar",
  },
};

const kindOf = (limit) => LIMIT_KINDS[limit.kind];
const spotOf = (limit) => (kindOf(limit).onBranch ? limit.at : busLabel(limit.at));

export const limitColumns = [
  textColumn("Limit", (limit) => capitalised(kindOf(limit).name)),
  textColumn(
    "Where",
    (limit) => `${capitalised(kindOf(limit).noun)} ${spotOf(limit)}${inPhase(limit.phase)}`,
  ),
];

/** "the upper voltage limit at buses 18 and 33 and the rating of branch 1-2" */
export function limitPhrase(limits) {
  const phrases = d3.groups(limits, kindOf).map(([{ name, place, noun }, ofKind]) => {
    const places = [...new Set(ofKind.map(spotOf))];
    if (places.length > 3) return `the ${name} ${place} ${counted(places.length, noun)}`;
    return `the ${name} ${place} ${noun}${places.length > 1 ? "es" : ""} ${listed(places)}`;
  });
  return phrases.join(", and ");
}

/** Where the limits lie in a diagram; `nodeOfBranch` gives the node that a branch feeds. */
export function limitMarks(
  limits,
  tree,
  nodeOfBranch,
  label = (limit) => kindOf(limit).format(limit.value),
) {
  const marks = limits.map((limit) => {
    const { onBranch } = kindOf(limit);
    return {
      node: (onBranch ? nodeOfBranch : tree.byId).get(limit.at),
      onBranch,
      phase: limit.phase,
      label: label(limit),
    };
  });
  return marks.filter((mark) => mark.node);
}

function amountColumn(title, amount) {
  return { ...numberColumn(title, amount), format: (value, limit) => kindOf(limit).format(value) };
}

export function bindingSection(binding) {
  const worth = (value, limit) =>
    value == null ? "" : `${figure(value)} MW per ${kindOf(limit).easing}`;
  return tableSection(
    {
      title: "What stops more",
      note: "The limits that are reached. Easing one raises the objective at the rate shown, until the next limit is reached.",
    },
    [
      ...limitColumns,
      amountColumn("Allowed", "limit"),
      numberColumn("Easing it is worth", "worth_mw", worth),
    ],
    binding,
  );
}

export function violationSection(
  violations,
  note = "The worst come first.",
  title = "Broken limits",
) {
  const excess = amountColumn("Beyond by", (limit) => Math.abs(limit.value - limit.limit));
  return tableSection(
    { title, note },
    [...limitColumns, amountColumn("Found", "value"), amountColumn("Allowed", "limit"), excess],
    violations,
  );
}
