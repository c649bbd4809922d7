import { button, el, section } from "./dom.js";
import { fixed, percent, whole } from "./format.js";

const SCREEN_ROWS = 12;
const PRINTED_ROWS = 150;
const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

const getter = (key) => (typeof key === "function" ? key : (row) => row[key]);

/** A column from a key of the row, or from a function of it. */
export function textColumn(title, key) {
  return { title, value: getter(key), format: (text) => String(text ?? ""), order: naturalOrder };
}

export function numberColumn(title, key, format) {
  return { title, value: getter(key), format, order: d3.ascending, style: "number" };
}

/** Makes columns of values in mega-units, shown in kilo-units where the typical one is small. */
export function unitColumns(typical) {
  const kilo = d3.median(typical, (value) => Math.abs(value) || undefined) < 0.1;
  const format = (value) =>
    value === Infinity ? "any amount" : fixed(3)(value && value * (kilo ? 1000 : 1));
  return (name, unit, key) => numberColumn(`${name} (${kilo ? "k" : "M"}${unit})`, key, format);
}

/** A share from 0 to 1, with a bar. */
export function shareColumn(title, key) {
  const meter = (share) =>
    el(
      "span",
      { class: "meter" },
      el("span", { style: `width:${100 * Math.max(0, Math.min(1, share))}%` }),
    );
  return { ...numberColumn(title, key, percent), ornament: meter };
}

/** A card with a table, or nothing where there are no rows. */
export function tableSection(heading, columns, rows) {
  return (
    rows?.length > 0 && section({ kind: "long", ...heading }, table(heading.title, columns, rows))
  );
}

/** Sorts and filters all rows but builds only those in sight. A column with no value is left out. */
function table(name, allColumns, rows) {
  const columns = allColumns.filter((column) =>
    rows.some((row) => (column.value(row) ?? "") !== ""),
  );
  const searchText = new Map();
  const state = { sorted: rows, query: "", first: 0, printing: false };

  const body = el("tbody", {});
  const count = el("span", { class: "count", role: "status" });
  const previous = button("Previous", () => update({ first: state.first - SCREEN_ROWS }), {
    class: "apart",
  });
  const next = button("Next", () => update({ first: state.first + SCREEN_ROWS }));
  const filter = el("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": `Filter ${name}`,
    input: () => update({ query: filter.value.trim(), first: 0 }),
  });
  const heads = columns.map((column, i) =>
    el(
      "th",
      { class: column.style, scope: "col" },
      button(column.title, () => sortBy(column, heads[i])),
    ),
  );

  function sortBy(column, head) {
    const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heads) other.removeAttribute("aria-sort");
    head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const blanksLast = (a, b) =>
      a == null || b == null ? (a == null) - (b == null) : sign * column.order(a, b);
    update({
      sorted: [...rows].sort((a, b) => blanksLast(column.value(a), column.value(b))),
      first: 0,
    });
  }

  // Names and words only: a search for bus 18 should not find every voltage with those digits.
  function matches(row) {
    if (!searchText.has(row)) {
      const words = columns
        .filter((column) => !column.style)
        .map((column) => column.format(column.value(row), row));
      searchText.set(row, words.join("\n").toLowerCase());
    }
    return searchText.get(row).includes(state.query.toLowerCase());
  }

  function update(change) {
    Object.assign(state, change);
    const kept = state.query ? state.sorted.filter(matches) : state.sorted;
    const first = state.printing ? 0 : state.first;
    const shown = kept.slice(first, first + (state.printing ? PRINTED_ROWS : SCREEN_ROWS));
    body.replaceChildren(
      ...shown.map((row) =>
        el(
          "tr",
          {},
          columns.map((column) => cell(column, row)),
        ),
      ),
    );
    const range = shown.length
      ? `Rows ${whole(first + 1)}–${whole(first + shown.length)} of ${whole(kept.length)}`
      : "No rows";
    count.textContent = state.query ? `${range} with “${state.query}”` : range;
    previous.disabled = first === 0;
    next.disabled = first + shown.length >= kept.length;
  }

  addEventListener("beforeprint", () => update({ printing: true }));
  addEventListener("afterprint", () => update({ printing: false }));
  update({});
  return [
    rows.length > 4 &&
      el(
        "div",
        { class: "controls" },
        filter,
        count,
        rows.length > SCREEN_ROWS && [previous, next],
      ),
    el(
      "div",
      { class: "scroll" },
      el("table", { "aria-label": name }, el("thead", {}, el("tr", {}, heads)), body),
    ),
  ];
}

function cell(column, row) {
  const value = column.value(row);
  return el(
    "td",
    { class: column.style },
    column.format(value, row),
    value != null && column.ornament?.(value),
  );
}
