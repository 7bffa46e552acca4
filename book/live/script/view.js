// The machine in view: the code that is running, and a table for each of its parts, with what has
// just changed marked.

/** @import { Code, Moment, Panel } from "./protocol.js" */
import { make } from "./dom.js";

/**
 * @param {HTMLElement} view
 * @param {Moment} moment
 */
export function draw(view, { code, panels, earlier }) {
  const tables = panels.map((panel) =>
    table(
      panel,
      earlier.find(({ title }) => title === panel.title),
    ),
  );
  view.replaceChildren(...(code ? [strip(code)] : []), ...tables);
  // A table that is too long is scrolled to its first change.
  for (const scroller of view.querySelectorAll("section > div")) {
    const mark = scroller.querySelector("mark")?.getBoundingClientRect();
    if (mark)
      scroller.scrollTop +=
        mark.top - scroller.getBoundingClientRect().top - scroller.clientHeight / 2;
  }
}

/** @param {Code} code */
function strip({ title, cells }) {
  const items = cells.map(({ text, place, isMarked }) =>
    make("li", {}, make(isMarked ? "mark" : "span", {}, text), make("small", {}, place)),
  );
  const contents = items.length ? make("ol", {}, ...items) : make("p", {}, "empty");
  return make("section", { className: "strip", ariaLabel: title }, make("b", {}, title), contents);
}

/**
 * @param {Panel} panel
 * @param {Panel | undefined} before
 */
function table({ title, columns, rows }, before) {
  const old = new Map(before?.rows.map((row) => [row[0], row]));
  const body = rows.map((row) => {
    const cells = row.map((text, at) => {
      const isChanged = text && old.get(row[0])?.[at] !== text;
      return make("td", {}, isChanged ? make("mark", {}, text) : text);
    });
    return make("tr", {}, ...cells);
  });
  const head = make("tr", {}, ...columns.map((column) => make(column ? "th" : "td", {}, column)));
  const whole = make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
  const contents = rows.length ? make("div", { tabIndex: 0 }, whole) : make("p", {}, "empty");
  return make("section", { ariaLabel: title }, make("b", {}, title), contents);
}
