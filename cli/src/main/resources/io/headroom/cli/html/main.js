import { comparePage } from "./pages/compare.js";
import { connectPage } from "./pages/connect.js";
import { flowPage } from "./pages/flow.js";
import { mapPage } from "./pages/map.js";
import { riskPage } from "./pages/risk.js";
import { schedulePage } from "./pages/schedule.js";
import { simulatePage } from "./pages/simulate.js";
import { solvePage } from "./pages/solve.js";
import { sweepPage } from "./pages/sweep.js";
import { learnNames } from "./parts/buses.js";
import { el } from "./parts/dom.js";
import { showPage } from "./parts/page.js";

const pages = {
  solve: solvePage,
  flow: flowPage,
  map: mapPage,
  connect: connectPage,
  risk: riskPage,
  schedule: schedulePage,
  compare: comparePage,
  sweep: sweepPage,
  simulate: simulatePage,
};

try {
  const result = JSON.parse(document.getElementById("result").textContent);
  learnNames(result);
  showPage(result, pages[result.command](result));
} catch (error) {
  document.body.append(
    el("main", { role: "alert" }, `This report could not be drawn: ${error.message}`),
  );
  throw error;
}
