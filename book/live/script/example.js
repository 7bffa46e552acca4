// Brings a chapter's transcripts to life. The checked text stays in the page, for print.

/** @import { Answer, Line } from "./protocol.js" */
import { button, live } from "./dom.js";
import { title } from "./progress.js";
import { Runner } from "./runner.js";
import * as store from "./store.js";
import { Transcript } from "./transcript.js";

/** @param {Line[]} lines */
const textOf = (lines) => lines.map(({ text }) => text).join("\n");

/**
 * @param {HTMLElement} element
 * @param {() => Line[]} earlier The lines so far of the chapter's latest machine.
 * @returns {() => Line[]} The same, after this example.
 */
export function enliven(element, earlier) {
  const { stage = "", given = "", lines = "[]", id } = element.dataset;
  /** @type {(Answer & Line)[]} */
  const written = JSON.parse(lines);
  const [key, before] = [`example/${id}`, "continue" in element.dataset ? earlier : () => []];
  /** @type {Transcript} */
  const transcript = new Transcript((next) => void runner.run(next));
  const runner = new Runner(element, transcript, () => ({ stage, given, before: before() }));

  /** Shows the reader's own lines if there are any, and otherwise the book's, with its answers. */
  function restore() {
    const kept = store.get(key);
    runner.clear();
    transcript.begin(
      (kept?.text ?? textOf(written)).split("\n").map((text) => {
        const { limit } = written.find((line) => line.text === text) ?? {};
        return limit ? { text, limit } : { text };
      }),
    );
    if (kept)
      return runner.status.append("These are your own lines. Reset brings back the book's.");
    const isSecret = "predict" in element.dataset;
    written.forEach(({ prompt, output }, index) =>
      transcript.show({ prompt, output: isSecret ? "" : output }, index),
    );
  }

  transcript.element.addEventListener("input", () => {
    const text = textOf(transcript.lines());
    store.put(key, text === textOf(written) ? undefined : { title: title(), text, stage });
  });
  store.watch((changed, isOurs) => changed === key && !isOurs && restore());
  runner.tools.append(button("Reset", () => (store.put(key, undefined), restore())));
  restore();
  element.querySelector(".checked")?.after(live(transcript.element, runner.tools, ...runner.parts));
  return () => [...before(), ...transcript.lines()];
}
