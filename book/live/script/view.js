// The machine in view: a table for each of its parts, with what has just changed marked.

/** @import { Panel } from "./protocol.js" */
import { make } from "./dom.js";

/**
 * @param {Panel[]} panels
 * @param {Panel[]} before The same, a word earlier.
 */
export function draw(panels, before) {
  return panels.map(({ title, columns, rows }) => {
    const old = new Map(
      before.find((panel) => panel.title === title)?.rows.map((row) => [row[0], row]),
    );
    const isChanged = (/** @type {string[]} */ row, /** @type {number} */ at) =>
      old.get(row[0])?.[at] !== row[at];
    const body = rows.map((row) =>
      make(
        "tr",
        {},
        ...row.map((text, at) =>
          make("td", {}, text && isChanged(row, at) ? make("mark", {}, text) : text),
        ),
      ),
    );
    const head = make("tr", {}, ...columns.map((column) => make("th", {}, column)));
    const table = make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
    const contents = rows.length ? make("div", { tabIndex: 0 }, table) : make("p", {}, "empty");
    return make("section", { ariaLabel: title }, make("b", {}, title), contents);
  });
}

/**
 * Scrolls each table that is too long, so that its first change can be seen.
 * @param {HTMLElement} view
 */
export function reveal(view) {
  for (const scroller of view.querySelectorAll("section > div")) {
    const mark = scroller.querySelector("mark")?.getBoundingClientRect();
    if (mark)
      scroller.scrollTop +=
        mark.top - scroller.getBoundingClientRect().top - scroller.clientHeight / 2;
  }
}
