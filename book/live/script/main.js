// Finds what the book's builder has marked in this page, and starts it.

/** @import { Line } from "./protocol.js" */
import { make, messageOf } from "./dom.js";
import { engine } from "./engine.js";
import { enliven } from "./example.js";
import { pose } from "./exercise.js";
import { askIfRead, markContents } from "./progress.js";
import { STAGES } from "./protocol.js";
import { offer } from "./terminal.js";

/** @param {string} selector */
function all(selector) {
  return [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(selector))];
}

async function start() {
  markContents();
  all(".chapter-end").forEach(askIfRead);
  for (const element of all(".work")) (await import("./work.js")).review(element);
  for (const element of all(".case-table")) await (await import("./table.js")).tabulate(element);

  const machines = all("[data-stage]").filter(({ dataset }) =>
    STAGES.includes(dataset.stage ?? ""),
  );
  const job = engine.begin();
  for (const stage of new Set(machines.map(({ dataset }) => dataset.stage ?? ""))) {
    await job.call("start", { slot: 0, stage, given: "" });
  }

  /** @type {() => Line[]} */
  let earlier = () => [];
  for (const element of machines) {
    if (element.matches(".example")) earlier = enliven(element, earlier);
    if (element.matches(".exercise")) pose(element);
    if (element.matches(".game")) offer(element);
    if (element.matches(".repl")) await (await import("./playground.js")).play(element);
    element.dataset.state ??= "ready";
  }
}

// The page for printing holds the whole book, which stays as it was checked.
if (!/\/print(\.html)?$/.test(location.pathname)) {
  start().catch((error) => {
    const notice = make(
      "p",
      { className: "live status" },
      `The examples cannot run here: ${messageOf(error)}`,
    );
    all("[data-stage], .case-table, .work")[0]?.before(notice);
  });
}
