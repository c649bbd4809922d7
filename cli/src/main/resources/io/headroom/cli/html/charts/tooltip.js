import { el } from "../parts/dom.js";

const REACH = 24;
const tip = el("div", { class: "tooltip", role: "tooltip", hidden: "" });

/** Shows the lines that `describe(x, y)` gives for the point under the pointer, if any. */
export function tooltip(svg, describe) {
  svg.on("pointerleave.tip", () => {
    tip.hidden = true;
  });
  svg.on("pointermove.tip", (event) => {
    const lines = describe(...d3.pointer(event));
    tip.hidden = !lines;
    if (!lines) return;
    tip.replaceChildren(...lines.filter(Boolean).map((line) => el("div", {}, line)));
    document.body.append(tip);
    const beside = (at, size, room) =>
      `${Math.max(0, at + 14 + size > room ? at - 14 - size : at + 14)}px`;
    tip.style.left = beside(event.clientX, tip.offsetWidth, innerWidth);
    tip.style.top = beside(event.clientY, tip.offsetHeight, innerHeight);
  });
}

/** The item nearest to a point and within reach of it; `place` gives an item's [x, y]. */
export function nearest(items, place, x, y) {
  let best;
  let least = REACH ** 2;
  for (const item of items) {
    const [itemX, itemY] = place(item);
    const squared = (itemX - x) ** 2 + (itemY - y) ** 2;
    if (squared < least) [best, least] = [item, squared];
  }
  return best;
}
