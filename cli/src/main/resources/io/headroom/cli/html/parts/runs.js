import { figure, fixed, seconds, whole } from "./format.js";
import { numberColumn, textColumn } from "./table.js";

// An infeasible study has only the dispatch that breaks its limits least, which is no answer.
const dispatched = (key) => (run) => (run.status === "infeasible" ? null : run[key]);

/** What a table says of each of several solves. */
export const runColumns = [
  textColumn("Status", (run) => run.status.replace("-", " ")),
  numberColumn("PV (MW)", dispatched("pv_mw"), fixed(4)),
  numberColumn("Losses (MW)", dispatched("loss_mw"), fixed(4)),
  numberColumn("Objective (MW)", dispatched("objective_mw"), fixed(4)),
  numberColumn("Absolute error (p.u.)", "absolute_error_pu", figure),
  numberColumn("Relative error (%)", "relative_error_percent", figure),
  numberColumn("Rounds", "rounds", whole),
  numberColumn("Time", "solve_seconds", seconds),
];
