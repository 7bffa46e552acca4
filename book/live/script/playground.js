// A REPL on any stage, with a second stage beside it, and a link that holds it all.

import { button, make, picker } from "./dom.js";
import { STAGES } from "./protocol.js";
import { Runner } from "./runner.js";
import { Transcript } from "./transcript.js";

const NONE = "none";

/**
 * The part of an address that restores a playground. It is never sent to a server.
 * @param {string} stage
 * @param {string} beside
 * @param {string} code
 */
export function fragment(stage, beside, code) {
  return `#${new URLSearchParams({ stage, ...(STAGES.includes(beside) && { beside }), code })}`;
}

/** @param {HTMLElement} element */
export function play(element) {
  const rerun = () => void runner.run();
  const [first, second] = [
    picker("Stage", STAGES, rerun),
    picker("Beside it", [NONE, ...STAGES], rerun),
  ];
  const mirror = new Transcript();
  const link = make("input", { readOnly: true, hidden: true, ariaLabel: "Link to this code" });
  const reset = () => {
    runner.transcript.set([]);
    rerun();
  };
  const runner = new Runner(
    element,
    () => ({ stage: first.select.value, given: "", before: [] }),
    reset,
  );

  runner.afterRun = async (job, lines) => {
    const beside = second.select.value;
    element.dataset.stage = first.select.value;
    link.hidden = true;
    mirror.element.hidden = beside === NONE;
    mirror.set(lines);
    // The first stage may have stopped at once, where the second never would.
    const limited = lines.map((line) => ({ limit: /** @type {const} */ ("budget"), ...line }));
    if (beside !== NONE)
      await job.type({ slot: 1, stage: beside, given: "" }, limited, (answer, index) =>
        mirror.show(answer, index),
      );
  };

  function share() {
    const code = runner.transcript.lines().map(({ text }) => text);
    history.replaceState(
      null,
      "",
      fragment(first.select.value, second.select.value, code.join("\n")),
    );
    Object.assign(link, { value: location.href, hidden: false }).select();
    navigator.clipboard?.writeText(link.value).then(
      () => (runner.status.textContent = "the link has been copied"),
      () => (runner.status.textContent = "copy the link below"),
    );
  }

  function restore() {
    const saved = new URLSearchParams(location.hash.slice(1));
    const choice = (/** @type {string} */ name) =>
      STAGES.find((stage) => stage === saved.get(name));
    first.select.value = choice("stage") ?? element.dataset.stage ?? "";
    second.select.value = choice("beside") ?? NONE;
    runner.transcript.set((saved.get("code") ?? "").split(/\r\n?|\n/).map((text) => ({ text })));
    rerun();
  }

  runner.status.before(button("Share", share));
  const pickers = make("div", { className: "tools" }, first.element, second.element);
  const panes = make("div", { className: "panes" }, runner.transcript.element, mirror.element);
  mirror.element.hidden = true;
  element.append(
    make("div", { className: "live" }, pickers, panes, runner.tools, link, runner.view),
  );
  // The book's own links to headings change the fragment too.
  addEventListener("hashchange", () => location.hash.includes("code=") && restore());
  restore();
}
