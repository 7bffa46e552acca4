// Runs some lines and stops them, or goes through them a step at a time.

/** @import { Job } from "./engine.js" */
/** @import { Answer, Line, Move, Program, Span } from "./protocol.js" */
import { button, make, tools } from "./dom.js";
import { engine, excuse } from "./engine.js";
import { Terminal } from "./terminal.js";
import { draw } from "./view.js";

/**
 * Where the lines are typed, and their answers shown.
 * @typedef {object} Sheet
 * @property {() => Line[]} lines
 * @property {(lines: Line[], focus?: number) => void} begin
 * @property {(answer: Answer, index: number) => void} show
 * @property {(word: Span | undefined, caller: Span | undefined) => void} mark
 */

/** @type {Record<string, Move | undefined>} */
const KEYS = { ArrowRight: "into", ArrowLeft: "back", ArrowDown: "over", ArrowUp: "out" };

export class Runner {
  status = make("p", { className: "status", role: "status" });
  tools;
  /** The status, the machine and the terminal. */
  parts;
  /** More to do after each run, as part of the same job. */
  afterRun = /** @type {(job: Job, lines: Line[], last: Answer | undefined) => Promise<void>} */ (
    async () => {}
  );

  #view = make("div", { className: "machine" });
  #terminal = new Terminal();
  #element;
  #sheet;
  #setting;
  /** The program that is being stepped through, and the number of the step that is shown. */
  #stepping = /** @type {{ program: string, number: number } | undefined} */ (undefined);
  /** The moves that the reader has asked for, from the one that is being made. */
  #moves = /** @type {Move[]} */ ([]);
  /** @type {Job | undefined} */
  #job;
  /** The lines of the run that is going on, and the index of the one that has not been answered. */
  #running = { lines: /** @type {Line[]} */ ([]), next: 0 };

  /**
   * @param {HTMLElement} element Its `data-state` follows what the runner is doing.
   * @param {Sheet} sheet
   * @param {() => Omit<Program, "lines">} setting
   */
  constructor(element, sheet, setting) {
    this.#element = element;
    this.#sheet = sheet;
    this.#setting = setting;
    this.parts = [this.status, this.#view, this.#terminal.element];
    this.tools = tools(
      button("Run", () => this.run()),
      button("Step", () => this.#move("into")),
      button("Over", () => this.#move("over"), "while-stepping"),
      button("Out", () => this.#move("out"), "while-stepping"),
      button("Back", () => this.#move("back"), "while-stepping"),
      button("Stop", () => this.#stop(), "while-running"),
    );
    this.tools.addEventListener("keydown", (event) => {
      const move = this.#stepping && !event.altKey && KEYS[event.key];
      if (move) (event.preventDefault(), void this.#move(move));
    });
    element.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && element.dataset.state === "running") this.#stop();
    });
  }

  /** @param {number} [focus] The line to put the cursor in. */
  run(focus) {
    return this.#type(this.#sheet.lines(), focus);
  }

  /** Stops what is going on, and takes away all that it has shown. */
  clear() {
    if (this.#element.dataset.state === "running") engine.stop();
    [this.#job, this.#stepping, this.#moves] = [undefined, undefined, []];
    this.#element.classList.remove("stepping");
    this.#element.dataset.state = "ready";
    this.#sheet.mark(undefined, undefined);
    this.#view.replaceChildren();
    this.status.replaceChildren();
    this.#terminal.close();
  }

  /**
   * @param {Line[]} lines
   * @param {number} [focus]
   */
  async #type(lines, focus) {
    const { stage, given, before } = this.#setting();
    this.clear();
    this.#sheet.begin(lines, focus);
    const running = (this.#running = { lines, next: 0 });
    await this.#attempt(async (job) => {
      const all = [...before, ...lines];
      const last = await job.type({ slot: 0, stage, given }, all, (answer, index) => {
        if (index >= before.length) this.#sheet.show(answer, index - before.length);
        running.next = Math.max(index + 1 - before.length, 0);
      });
      await this.afterRun(job, lines, last);
      if (last?.isPaused) void this.#terminal.run(given, all);
    });
  }

  #stop() {
    const { lines, next } = this.#running;
    const culprit = this.#stepping ? undefined : lines[next];
    const hadFocus = this.#element.contains(document.activeElement);
    // The button that has been pressed is about to be hidden.
    if (this.tools.contains(document.activeElement)) this.tools.querySelector("button")?.focus();
    engine.stop();
    if (culprit && culprit.limit !== "stopped") {
      const limited = lines.map((line) =>
        line === culprit ? { ...line, limit: /** @type {const} */ ("stopped") } : line,
      );
      void this.#type(limited, hadFocus ? lines.length : undefined);
    }
  }

  /** @param {Move} move Quick presses wait their turn. */
  async #move(move) {
    const program = { ...this.#setting(), lines: this.#sheet.lines() };
    if (this.#stepping?.program !== JSON.stringify(program)) this.clear();
    const stepping = (this.#stepping ??= { program: JSON.stringify(program), number: 0 });
    const moves = this.#moves;
    if (moves.push(move) > 1) return;
    await this.#attempt(async (job) => {
      for (let go; (go = moves[0]); moves.shift()) {
        const moment = await job.call("step", { program, number: stepping.number, go });
        const shift = (/** @type {Span | null | undefined} */ span) =>
          span ? { ...span, line: span.line - program.before.length } : undefined;
        const { top } = this.tools.getBoundingClientRect();
        stepping.number = moment.number;
        this.#sheet.begin(program.lines);
        moment.answers.forEach((answer, index) =>
          this.#sheet.show({ ...answer, fault: null }, index),
        );
        this.#sheet.mark(shift(moment.word), shift(moment.caller));
        this.#element.classList.add("stepping");
        draw(this.#view, moment);
        this.status.replaceChildren(...withCode(moment.sentence));
        // The answers above the buttons come and go, but the buttons must stay under the pointer.
        scrollBy(0, this.tools.getBoundingClientRect().top - top);
      }
    });
    moves.length = 0;
  }

  /** @param {(job: Job) => Promise<void>} work */
  async #attempt(work) {
    const job = (this.#job = engine.begin());
    this.#element.dataset.state = "running";
    const trouble = await work(job).catch(excuse);
    if (job !== this.#job) return;
    if (trouble) this.status.textContent = trouble;
    this.#element.dataset.state = "ready";
  }
}

/** @param {string} sentence */
function withCode(sentence) {
  return sentence
    .split(/`(.+?)`/)
    .map((text, index) => (index % 2 ? make("code", {}, text) : text));
}
