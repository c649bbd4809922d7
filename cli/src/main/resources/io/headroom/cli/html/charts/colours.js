const SHADES = 32;

export const NO_VALUE = "#c9cfd6";
export const NO_ROOM = "#111111";
export const BLUE = "#0f5f8c";
export const AMBER = "#d98e04";
export const RED = "#b3261e";

/** Told apart with any colour vision, and by their dashes in grey print. */
export function seriesStyle(index) {
  const colours = [BLUE, AMBER, "#1a8a6a", "#a8488f", "#5aa9dc", "#c4451c", "#566472"];
  return {
    colour: colours[index % colours.length],
    dash: [null, "7 4", "2 4", "10 4 2 4"][index % 4],
  };
}

export const lowToHigh = d3.piecewise(d3.interpolateLab, [
  "#17508f",
  "#5b9bcb",
  "#b4bcc4",
  "#e58a5e",
  RED,
]);
export const idleToFull = d3.piecewise(d3.interpolateLab, ["#b9c6d1", "#5b9bcb", "#6b4fa3", RED]);
export const scarceToAmple = d3.piecewise(d3.interpolateLab, [
  RED,
  "#e08a2e",
  "#9db86a",
  "#2a9288",
  "#14486f",
]);
export const paleToDeep = (t) => d3.interpolateYlOrRd(0.2 + 0.8 * t);

/** Colours values in a few shades, so that marks of one shade can share a path. */
export function ramp(title, scale, palette, format) {
  scale.range([0, 1]).clamp(true);
  const shades = d3.quantize(palette, SHADES + 1);
  const colour = (value) => (value == null ? NO_VALUE : shades[Math.round(SHADES * scale(value))]);
  return { title, colour, shades, label: (t) => format(scale.invert(t)) };
}
