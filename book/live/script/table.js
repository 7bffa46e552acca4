// Every case against every stage, with a filter, and the differences between any two stages.

import { button, live, make, picker, tools } from "./dom.js";
import { fragment } from "./link.js";

/**
 * A line of the table.
 * @typedef {object} Case
 * @property {string} topic
 * @property {string} source
 * @property {string} line As it is written in its file.
 * @property {string} expected
 * @property {string} stage The first on which it holds.
 * @property {Record<string, [passed: boolean, outcome: string]>} results
 */

/** @typedef {[kind: "gained" | "changed" | "lost", first: number, count: number]} Run */

/**
 * `table.json`, which the book's builder makes from the native stages' snapshots.
 * @typedef {object} Table
 * @property {Case[]} cases
 * @property {Record<string, Record<string, Run[]>>} differences From each stage to each, as
 *   `transforth diff` sorts them.
 */

const ALL = "all";
const PAGE = 100;

/** @param {HTMLElement} element */
export async function tabulate(element) {
  const response = await fetch(new URL("../table.json", import.meta.url));
  /** @type {Table} */
  const { cases, differences } = await response.json();
  const allStages = Object.keys(cases[0]?.results ?? {});
  let shown = PAGE;
  const refresh = () => ((shown = PAGE), draw());
  const filter = make("input", { type: "search", oninput: refresh });
  const topic = picker("Topic", [ALL, ...new Set(cases.map(({ topic }) => topic))], refresh);
  const [from, to] = [
    picker("Diff from", [ALL, ...allStages], refresh),
    picker("to", allStages, refresh),
  ];
  const [status, table] = [make("p", { role: "status" }), make("table")];
  const more = button("Show more", () => ((shown += 5 * PAGE), draw()));
  to.select.value = "stage6";

  function draw() {
    const isDiff = from.select.value !== ALL;
    const stages = isDiff ? [from.select.value, to.select.value] : allStages;
    const runs = differences[from.select.value]?.[to.select.value] ?? [["", 0, cases.length]];
    const all = runs.flatMap(([kind, first, count]) =>
      cases.slice(first, first + count).map((item) => /** @type {const} */ ([item, kind])),
    );
    const wanted = filter.value.toUpperCase();
    const chosen = all.filter(
      ([item]) =>
        [ALL, item.topic].includes(topic.select.value) &&
        `${item.source}\n${item.line}`.toUpperCase().includes(wanted),
    );

    const rows = chosen.slice(0, shown).map(([item, kind]) => {
      const [stage = "", beside = ""] = isDiff ? stages : [item.stage];
      const link = make(
        "a",
        { href: `playground.html${fragment(stage, beside, item.source)}` },
        item.source || "(nothing)",
      );
      const results = stages.map((stage) => {
        const [passed, outcome] = item.results[stage] ?? [false, ""];
        const mark = passed ? "✓" : "✗";
        return make(
          "td",
          { className: passed ? "pass" : "fail", title: outcome },
          isDiff ? `${mark} ${outcome}` : mark,
        );
      });
      return make(
        "tr",
        {},
        make("td", {}, link, make("small", {}, isDiff ? kind : item.expected)),
        ...results,
      );
    });
    const headings = ["case", ...stages].map((name) =>
      make("th", {}, isDiff ? name : name.replace("stage", "")),
    );
    table.replaceChildren(
      make("thead", {}, make("tr", {}, ...headings)),
      make("tbody", {}, ...rows),
    );
    table.classList.toggle("diff", isDiff);

    const count = (/** @type {string} */ kind) =>
      `${chosen.filter((entry) => entry[1] === kind).length} ${kind}`;
    status.textContent = isDiff
      ? ["gained", "changed", "lost"].map(count).join(", ")
      : `${chosen.length} cases`;
    [more.hidden, to.select.disabled] = [shown >= chosen.length, !isDiff];
  }

  const controls = tools(
    make("label", {}, "Filter ", filter),
    topic.element,
    from.element,
    to.element,
  );
  draw();
  element.append(live(controls, status, table, more));
  element.dataset.state = "ready";
}
