// Brings a chapter's transcripts to life. The checked text stays in the page, for print.

/** @import { Answer, Line } from "./protocol.js" */
import { make } from "./dom.js";
import { Runner } from "./runner.js";

/**
 * @param {HTMLElement} element
 * @param {() => Line[]} earlier The lines so far of the chapter's latest machine.
 * @returns {() => Line[]} The same, after this example.
 */
export function enliven(element, earlier) {
  const { stage = "", given = "", lines = "[]" } = element.dataset;
  /** @type {(Answer & Line)[]} */
  const written = JSON.parse(lines);
  const before = "continue" in element.dataset ? earlier : () => [];
  const reset = () => {
    runner.transcript.set(written.map(({ text, limit }) => (limit ? { text, limit } : { text })));
    const isSecret = "predict" in element.dataset;
    written.forEach(({ prompt, output }, index) =>
      runner.transcript.show({ prompt, output: isSecret ? "" : output }, index),
    );
  };
  const runner = new Runner(element, () => ({ stage, given, before: before() }), reset);
  reset();
  element
    .querySelector(".checked")
    ?.after(
      make("div", { className: "live" }, runner.transcript.element, runner.tools, runner.view),
    );
  return () => [...before(), ...runner.transcript.lines()];
}
