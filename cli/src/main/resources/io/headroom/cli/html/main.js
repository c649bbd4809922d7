import { comparePage } from "./pages/compare.js";
import { flowPage } from "./pages/flow.js";
import { mapPage } from "./pages/map.js";
import { schedulePage } from "./pages/schedule.js";
import { simulatePage } from "./pages/simulate.js";
import { solvePage } from "./pages/solve.js";
import { sweepPage } from "./pages/sweep.js";
import { el } from "./parts/dom.js";
import { showPage } from "./parts/page.js";

const pages = {
  solve: solvePage,
  flow: flowPage,
  map: mapPage,
  schedule: schedulePage,
  compare: comparePage,
  sweep: sweepPage,
  simulate: simulatePage,
};

try {
  const result = JSON.parse(document.getElementById("result").textContent);
  showPage(result, pages[result.command](result));
} catch (error) {
  document.body.append(
    el("main", { role: "alert" }, `This report could not be drawn: ${error.message}`),
  );
  throw error;
}
