import { busLabel, inPhase } from "./buses.js";
import { listed, mw } from "./format.js";

export const CRITERIA = {
  voltage: "Voltage band",
  thermal: "Rating",
  "voltage-change": "Voltage change",
  "reverse-flow": "Reverse flow",
  collapse: "Voltage collapse",
  "existing-violation": "Existing violation",
  "supply-range": "Supply range",
};

export const BROKEN_ALREADY =
  "These are broken already. One stops new power only where that would make it worse.";

export const criterionOf = (row) => CRITERIA[row.limit] ?? row.limit ?? "None";
export const limitPlace = ({ limit_on: on, limit_at: at, limit_phase: phase }) =>
  at && `${on} ${on === "bus" ? busLabel(at) : at}${inPhase(phase)}`;

/** A sentence on what a search allowed for beyond the study, or nothing. */
export function searchTerms({
  pv_mw: connected,
  max_voltage_change_pu: change,
  max_reverse_flow_mw: reverse,
  phases,
}) {
  const terms = [
    connected > 0 && `${mw(connected)} of PV that is connected`,
    change != null && `a voltage change of at most ${change} p.u.`,
    reverse != null && `a reverse flow of at most ${mw(reverse)}`,
    phases && `a connection to phase ${listed([...phases])} only`,
  ].filter(Boolean);
  return terms.length ? ` The figures allow for ${listed(terms)}.`.replace("..", ".") : "";
}
