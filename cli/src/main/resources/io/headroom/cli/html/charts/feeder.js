import { busLabel, busName } from "../parts/buses.js";
import { button, el, switcher } from "../parts/dom.js";
import { counted, mw, siteName } from "../parts/format.js";
import { canvas, FULL_WIDTH } from "./axes.js";
import { mapViewOf } from "./geography.js";
import { legend, limitKey, markKey, rampKey, swatchKey } from "./legend.js";
import { circle, square } from "./marks.js";
import { paintFeeder } from "./paint.js";
import { nearest, tooltip } from "./tooltip.js";
import { viewOf } from "./view.js";

const MOST_SITES_NAMED = 5;

/**
 * The feeder, by its coordinates where it has them and as a diagram. It zooms, pans and finds a bus.
 *
 * - layers: the colourings, each `{name, ramp, value(node)}`, of the buses unless it says
 *   `onBranches` or `onSites`; `apart` is `{name, colour, holds(node)}` for buses off the ramp
 * - sites: each with `bus`, `output` (a disc) and `capacity` (a ring), which `siteKeys` words
 * - marks: each `{node, onBranch, label}`; `markName` says what they are
 * - describe(node): further lines for the tooltip
 */
export function feederDiagram(what) {
  if (!what.tree.located) return drawing(viewOf, what);
  const holder = el("div", {});
  const kinds = [
    { name: "Map", makeView: mapViewOf },
    { name: "Diagram", makeView: viewOf },
  ];
  const show = ({ makeView }) => holder.replaceChildren(drawing(makeView, what, buttons));
  const buttons = el("span", { class: "views" }, switcher(kinds, show));
  show(kinds[0]);
  return holder;
}

function drawing(
  makeView,
  { tree, layers, sites = [], marks = [], markName, describe, ...options },
  viewButtons,
) {
  const {
    width = FULL_WIDTH,
    siteFormat = mw,
    siteKeys = ["PV output, by area", "PV capacity"],
  } = options;
  const view = makeView(tree, width);
  const svg = canvas("Single-line diagram of the feeder", width, view.height).classed(
    "drawing",
    true,
  );
  const total = (here) => ({
    here,
    name: here.length > 1 ? counted(here.length, "site") : here[0].name,
    output: d3.sum(here, (s) => s.output),
    capacity: d3.sum(here, (s) => s.capacity),
  });
  const byBus = d3.rollup(sites, total, (site) => site.bus);
  const scene = {
    tree,
    layer: layers[0],
    sites: byBus,
    // Among many roofs, a few large plants do not set the scale.
    largest: d3.quantile(byBus.values(), byBus.size > 50 ? 0.95 : 1, (s) => s.capacity) || 1,
    marks,
  };
  const caption = el("div", {});

  function repaint() {
    paintFeeder(svg.classed("zoomed", view.zoomed()), view, scene);
  }

  function show(layer) {
    scene.layer = layer;
    caption.replaceChildren(
      legend(
        rampKey(layer.ramp),
        layer.apart && swatchKey(layer.apart.colour, layer.apart.name, circle),
        markKey("source", square, "Source"),
        sites.length > 0 && [
          markKey("site-output", circle, siteKeys[0]),
          markKey("site-capacity", circle, siteKeys[1]),
        ],
        marks.length > 0 && limitKey(markName, marks),
      ),
    );
    repaint();
  }

  tooltip(svg, (x, y) => {
    const node = nearest(tree.nodes, view.place, x, y);
    if (!node) return undefined;
    const here = byBus.get(node.id)?.here.slice(0, MOST_SITES_NAMED) ?? [];
    const outputs = here.map(
      (site) => `${siteName(site)}: ${siteFormat(site.output)} of ${siteFormat(site.capacity)}`,
    );
    return [`Bus ${busLabel(node.id)}`, ...describe(node), ...outputs];
  });
  show(layers[0]);
  const controls = el(
    "div",
    { class: "controls screen" },
    viewButtons,
    switcher(layers, show),
    width === FULL_WIDTH &&
      layers.length + (viewButtons ? 2 : 0) < 5 &&
      el("span", { class: "hint" }, "Double-click to zoom, drag to move, point for figures"),
    navigation(svg, view, scene, repaint),
  );
  return el("figure", {}, controls, svg.node(), caption);
}

function navigation(svg, view, scene, repaint) {
  const andRepaint = (move) => (event) => {
    move(event);
    repaint();
  };
  // A bare wheel still scrolls the page; a pinch arrives as a wheel with Ctrl.
  svg.on(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      view.zoom(2 ** (-Math.sign(event.deltaY) / 3), d3.pointer(event));
      repaint();
    },
    { passive: false },
  );
  svg.on(
    "dblclick",
    andRepaint((event) => view.zoom(event.shiftKey ? 1 / 3 : 3, d3.pointer(event))),
  );
  svg.call(
    d3
      .drag()
      .filter(view.zoomed)
      .container(svg.node())
      .on(
        "drag",
        andRepaint(({ dx, dy }) => view.pan([dx, dy])),
      ),
  );

  const search = el("input", {
    class: "apart",
    type: "search",
    placeholder: "Find a bus",
    "aria-label": "Find a bus",
    input: andRepaint(() => {
      const id = search.value.trim();
      const fits = (text) => id !== "" && text?.toLowerCase() === id.toLowerCase();
      scene.found =
        scene.tree.byId.get(id) ??
        scene.tree.nodes.find((node) => fits(node.id) || fits(busName(node.id)));
      search.setAttribute("aria-invalid", id !== "" && !scene.found);
      if (scene.found) view.focus(scene.found);
    }),
  });
  return [
    search,
    button(
      "+",
      andRepaint(() => view.zoom(2)),
      { "aria-label": "Zoom in" },
    ),
    button(
      "−",
      andRepaint(() => view.zoom(1 / 2)),
      { "aria-label": "Zoom out" },
    ),
    button("Fit", andRepaint(view.reset)),
  ];
}
