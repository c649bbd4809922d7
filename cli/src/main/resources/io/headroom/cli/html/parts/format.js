// Every formatter gives "" for a value that the result does not have.

const orBlank = (format) => (value) => (value == null ? "" : format(value));

export const fixed = (decimals) => orBlank(d3.format(`,.${decimals}f`));
export const whole = fixed(0);
export const percent = orBlank(d3.format(",.1~%"));
export const pu = orBlank((value) => `${fixed(4)(value)} p.u.`);

/** Four significant digits, and an exponent only where the zeros would be hard to count. */
export const figure = orBlank((value) => {
  const size = Math.abs(value);
  if (size >= 1000) return whole(value);
  return d3.format(size > 0 && size < 1e-4 ? ".1e" : ".4~r")(value);
});

const withPrefix = (unit) =>
  orBlank((mega) => {
    const kilo = Math.round(mega * 1e6) / 1e3;
    return kilo !== 0 && Math.abs(kilo) < 100
      ? `${figure(kilo)}\u00a0k${unit}`
      : `${figure(kilo / 1e3)}\u00a0M${unit}`;
  });

export const mw = withPrefix("W");
export const mva = withPrefix("VA");
export const mvar = withPrefix("var");
export const mwh = withPrefix("Wh");
export const seconds = orBlank((s) =>
  s < 1 ? `${d3.format(".3~r")(1000 * s)} ms` : `${d3.format(",.3~r")(s)} s`,
);

export function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? "" : /(s|ch)$/.test(noun) ? "es" : "s"}`;
}

export const listed = (names) => new Intl.ListFormat("en-GB").format(names);
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const shortened = (text, most) =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;
export const siteName = (site) => site.name || `Site at bus ${site.bus}`;
