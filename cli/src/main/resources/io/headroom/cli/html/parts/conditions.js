import { figure } from "./format.js";
import { violationSection } from "./limits.js";
import { tableSection, textColumn } from "./table.js";

/** The limits that were held, and where the controls stand. */
export function conditionSections({ held = [], controls = [] }) {
  const columns = [
    textColumn("Control", "control"),
    textColumn("Element", "element"),
    textColumn("Stands at", ({ state, tap }) => state ?? `tap ${figure(tap)}`),
  ];
  return [
    violationSection(
      held,
      "These are broken with no new power. Each was moved to just beyond where it is.",
      "Held limits",
    ),
    tableSection({ title: "Controls" }, columns, controls),
  ];
}
