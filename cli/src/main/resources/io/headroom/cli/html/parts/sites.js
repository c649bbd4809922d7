import { fixed } from "./format.js";
import { numberColumn, shareColumn, tableSection, textColumn } from "./table.js";

export const siteColumns = [
  textColumn("Site", "name"),
  textColumn("Bus", "bus"),
  numberColumn("Capacity (MW)", "capacity_mw", fixed(4)),
];

export function siteSection(sites, note) {
  const columns = [
    ...siteColumns,
    numberColumn("P (MW)", "p_mw", fixed(4)),
    numberColumn("Q (Mvar)", "q_mvar", fixed(4)),
    shareColumn("Share of capacity", (site) =>
      site.capacity_mw > 0 ? site.p_mw / site.capacity_mw : null,
    ),
  ];
  return tableSection({ title: "Sites", note }, columns, sites);
}
