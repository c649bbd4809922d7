import { busLabel } from "./buses.js";
import { shareColumn, tableSection, textColumn, unitColumns } from "./table.js";

/** The columns that say which site a row is, and a maker of more in the same units. */
export function siteColumns(sites) {
  const amount = unitColumns(sites.map((site) => site.capacity_mw));
  return {
    amount,
    first: [
      textColumn("Site", "name"),
      textColumn("Bus", (site) => busLabel(site.bus)),
      textColumn("Phases", (site) =>
        [site.phases, site.connection === "delta" && "delta"].filter(Boolean).join(" "),
      ),
      amount("Capacity", "W", "capacity_mw"),
    ],
  };
}

export function siteSection(sites, note) {
  const { amount, first } = siteColumns(sites);
  const columns = [
    ...first,
    amount("Output", "W", "p_mw"),
    amount("Reactive", "var", "q_mvar"),
    shareColumn("Share of capacity", (site) =>
      site.capacity_mw > 0 ? site.p_mw / site.capacity_mw : null,
    ),
  ];
  return tableSection({ title: "Sites", note }, columns, sites);
}
