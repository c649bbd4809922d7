import { busLabel } from "../parts/buses.js";
import { conditionSections } from "../parts/conditions.js";
import { BROKEN_ALREADY, criterionOf, limitPlace, searchTerms } from "../parts/criteria.js";
import { counted, figure, mw, whole } from "../parts/format.js";
import { violationSection } from "../parts/limits.js";
import { networkSections, networkTables, networkTiles } from "../parts/network.js";
import { numberColumn, tableSection, textColumn, unitColumns } from "../parts/table.js";

const STOP_KINDS = { bus: "voltage-max", branch: "thermal" };
const stopOf = (request) => (request.fits ? "" : `${criterionOf(request)}, ${limitPlace(request)}`);

export function connectPage(result) {
  const requests = result.requests.map((request, i) => ({ ...request, place: i + 1 }));
  const refused = requests.filter((request) => !request.fits);
  const [diagram, profile] = networkSections(
    {
      ...result,
      sites: requests.map((one) => ({
        ...one,
        p_mw: one.granted_mw,
        capacity_mw: one.requested_mw,
      })),
      violations: [],
      binding: refused.map((one) => ({
        kind: STOP_KINDS[one.limit_on],
        at: one.limit_at,
        phase: one.limit_phase,
      })),
    },
    { siteKeys: ["Granted, by area", "Requested"], markName: "Limit that stops a request" },
  );
  const queue =
    requests.length > 1
      ? "Each request is studied with the earlier ones connected at what they were granted. "
      : "";
  return {
    title: result.kind === "load" ? "Connection of load" : "Connection",
    badge: refused.length
      ? [`${counted(refused.length, "request")} cut`, "bad"]
      : ["Fits in full", "good"],
    answer: connectAnswer(result, refused),
    lead: `${queue}The feeder is shown with all that is granted${result.load_cases.length > 1 ? ", in the first load case" : ""}.${searchTerms(result)}`,
    tiles: [
      ["Requested", mw(result.requested_mw), counted(requests.length, "request")],
      ["Granted", mw(result.granted_mw)],
      ...networkTiles(result),
    ],
    sections: [
      requestTable(requests, result.load_cases.length > 1),
      tableSection(
        { title: "What would make them fit", note: "Each remedy is enough by itself." },
        [...requestColumns(), textColumn("Remedies", "remedies")],
        refused,
      ),
      diagram,
      violationSection(result.violations, BROKEN_ALREADY),
      profile,
      ...conditionSections(result),
      ...networkTables(result),
    ],
  };
}

function connectAnswer({ requests, granted_mw: granted, requested_mw: requested }, refused) {
  if (requests.length > 1)
    return `${whole(requests.length - refused.length)} of ${counted(requests.length, "request")} fit in full: ${mw(granted)} of ${mw(requested)} is granted.`;
  const [one] = requests;
  const subject = `${mw(requested)} at bus ${busLabel(one.bus)}`;
  return one.fits
    ? `Yes: ${subject} fits.`
    : `No: of ${subject}, ${mw(granted)} fits. The limit is ${criterionOf(one).toLowerCase()} at ${limitPlace(one)}.`;
}

const requestColumns = () => [
  numberColumn("No.", "place", whole),
  textColumn("Request", "name"),
  textColumn("Bus", (one) => busLabel(one.bus)),
];

function requestTable(requests, byCase) {
  const amount = unitColumns(requests.map((one) => one.requested_mw));
  const columns = [
    ...requestColumns(),
    textColumn("Phases", "phases"),
    amount("Requested", "W", "requested_mw"),
    amount("Granted", "W", "granted_mw"),
    amount("Reactive", "var", (one) => one.q_mvar || null),
    textColumn("Fits", (one) => (one.fits ? "Yes" : "No")),
    textColumn("Stopped by", stopOf),
    numberColumn("Load case", (one) => (byCase ? one.load_case : null), figure),
  ];
  return tableSection({ title: "Requests" }, columns, requests);
}
