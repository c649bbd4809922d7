const BADGES = {
  solved: ["Verified by a power flow", "good"],
  infeasible: ["Infeasible", "bad"],
  "not-converged": ["Not converged", "doubt"],
  "limits-violated": ["Rejected by the power flow", "bad"],
};

export const statusBadge = (status) => BADGES[status];
