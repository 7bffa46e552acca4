// Finds what the book's builder has marked in this page, and starts it.

/** @import { Line } from "./protocol.js" */
import { make, messageOf } from "./dom.js";
import { Job } from "./engine.js";
import { enliven } from "./example.js";
import { pose } from "./exercise.js";
import { play } from "./playground.js";
import { STAGES } from "./protocol.js";
import { tabulate } from "./table.js";

/** @param {string} selector */
function all(selector) {
  return [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(selector))];
}

async function start() {
  await Promise.all(all(".case-table").map(tabulate));
  const machines = all("[data-stage]").filter(({ dataset }) =>
    STAGES.includes(dataset.stage ?? ""),
  );
  const job = new Job();
  for (const stage of new Set(machines.map(({ dataset }) => dataset.stage ?? ""))) {
    await job.call("start", { slot: 0, stage, given: "" });
  }

  /** @type {() => Line[]} */
  let earlier = () => [];
  for (const element of machines) {
    element.dataset.state = "ready";
    if (element.matches(".example")) earlier = enliven(element, earlier);
    if (element.matches(".exercise")) pose(element);
    if (element.matches(".repl")) play(element);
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
    all("[data-stage], .case-table")[0]?.before(notice);
  });
}
