/** An element. Strings among its children become text, so that no name is ever read as markup. */
export function el(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value != null) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter(Boolean));
  return node;
}

/** A titled card. One of the kind "long" may break across printed pages. */
export function section({ title, note, kind }, ...content) {
  return el(
    "section",
    { class: kind },
    el("h2", {}, title),
    note && el("p", { class: "note" }, note),
    ...content,
  );
}

export function button(label, click, attributes = {}) {
  return el("button", { type: "button", click, ...attributes }, label);
}

/** Buttons of which one is pressed, the first at the start. */
export function switcher(choices, choose) {
  const buttons = choices.map((choice, i) =>
    button(
      choice.name,
      () => {
        for (const [j, other] of buttons.entries()) other.setAttribute("aria-pressed", i === j);
        choose(choice);
      },
      { "aria-pressed": i === 0 },
    ),
  );
  return choices.length > 1 ? buttons : [];
}

/** Pairs of a name and a value, without those that have no value. */
export function facts(pairs) {
  const known = pairs.filter(([, value]) => value);
  return el(
    "dl",
    { class: "facts" },
    known.flatMap(([name, value]) => [el("dt", {}, name), el("dd", {}, value)]),
  );
}
