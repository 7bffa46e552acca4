// A transcript with its buttons: run it, stop it, or go through it a word at a time.

/** @import { Line } from "./protocol.js" */
import { button, make, messageOf } from "./dom.js";
import { Job, Stopped, stop } from "./engine.js";
import { Transcript } from "./transcript.js";
import { draw, reveal } from "./view.js";

/**
 * @typedef {object} Setting
 * @property {string} stage
 * @property {string} given A file that the machine reads first.
 * @property {Line[]} before The lines of the transcripts that this one continues.
 */

export class Runner {
  transcript = new Transcript((next) => void this.run(next));
  status = make("span", { className: "status", role: "status" });
  view = make("div", { className: "machine" });
  tools;
  /** More to do after each run, as part of the same job. */
  afterRun = /** @type {(job: Job, lines: Line[]) => Promise<void>} */ (async () => {});

  /** @type {HTMLElement} */
  #element;
  /** @type {() => Setting} */
  #setting;
  /** How many words have been stepped over, or undefined outside stepping. */
  #count = /** @type {number | undefined} */ (undefined);
  #isOver = false;
  /** @type {Job | undefined} */
  #job;
  /** The lines of the run that is going on, from the one that has not been answered. */
  #unanswered = /** @type {Line[]} */ ([]);
  #lines = /** @type {Line[]} */ ([]);

  /**
   * @param {HTMLElement} element Its `data-state` follows what the runner is doing.
   * @param {() => Setting} setting
   * @param {() => void} reset
   */
  constructor(element, setting, reset) {
    [this.#element, this.#setting] = [element, setting];
    const resetAll = () => {
      this.#begin();
      this.#leaveStepping();
      this.#end("");
      reset();
    };
    this.tools = make(
      "div",
      { className: "tools" },
      button("Run", () => this.run()),
      button("Step", () => this.#step(1)),
      Object.assign(
        button("Back", () => this.#step(-1)),
        { className: "while-stepping" },
      ),
      Object.assign(
        button("Stop", () => this.#stop()),
        { className: "while-running" },
      ),
      button("Reset", resetAll),
      this.status,
    );
    element.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && element.dataset.state === "running") this.#stop();
    });
  }

  /** @param {number} [focus] The line to put the cursor in. */
  async run(focus) {
    this.#leaveStepping();
    await this.#type(this.transcript.lines(), focus);
  }

  /**
   * @param {Line[]} lines
   * @param {number} [focus]
   */
  async #type(lines, focus) {
    const { stage, given, before } = this.#setting();
    this.transcript.set(lines);
    if (focus !== undefined) this.transcript.focus(focus);
    [this.#lines, this.#unanswered] = [lines, lines];
    await this.#attempt(async (job) => {
      await job.type({ slot: 0, stage, given }, [...before, ...lines], (answer, index) => {
        this.transcript.show(answer, index - before.length);
        this.#unanswered = lines.slice(Math.max(index + 1 - before.length, 0));
      });
      await this.afterRun(job, lines);
      return "";
    });
  }

  #stop() {
    const [culprit] = this.#count === undefined ? this.#unanswered : [];
    const hadFocus = this.#element.contains(document.activeElement);
    stop();
    if (culprit && culprit.limit !== "stopped") {
      const lines = this.#lines.map((line) =>
        line === culprit ? { ...line, limit: /** @type {const} */ ("stopped") } : line,
      );
      void this.#type(lines, hadFocus ? lines.length : undefined);
    }
  }

  /** @param {number} words */
  async #step(words) {
    const lines = this.transcript.lines();
    const count = Math.max((this.#count ?? 0) + (words > 0 && this.#isOver ? 0 : words), 0);
    this.#count = count;
    await this.#attempt(async (job) => {
      const at = (/** @type {number} */ count) =>
        job.call("step", { ...this.#setting(), lines, count });
      const [earlier, now] = [await at(Math.max(count - 1, 0)), await at(count)];
      // Quick presses can run ahead of the answers, and so past the end.
      if (earlier.isOver) this.#count = count - 1;
      this.#isOver = now.isOver;
      this.transcript.set(lines);
      now.lines.forEach(({ output }, index) => {
        this.transcript.show({ output, prompt: now.lines[index + 1]?.prompt ?? "> " }, index);
      });
      this.transcript.highlight(now.isOver ? -1 : now.lines.length - 1);
      this.#element.classList.add("stepping");
      this.view.replaceChildren(...draw(now.panels, earlier.panels));
      reveal(this.view);
      return now.isOver
        ? "at the end"
        : count === 0
          ? "at the start"
          : `step ${count}: after ${now.word}`;
    });
  }

  #leaveStepping() {
    [this.#count, this.#isOver] = [undefined, false];
    this.#element.classList.remove("stepping");
    this.view.replaceChildren();
  }

  #begin() {
    this.#element.dataset.state = "running";
    return (this.#job = new Job());
  }

  /** @param {string} status */
  #end(status) {
    this.status.textContent = status;
    this.#element.dataset.state = "ready";
  }

  /** @param {(job: Job) => Promise<string>} work It returns the status to show. */
  async #attempt(work) {
    const job = this.#begin();
    const status = await work(job).catch((error) =>
      error instanceof Stopped ? "stopped" : messageOf(error),
    );
    if (job === this.#job) this.#end(status);
  }
}
