// A terminal for programs on stage 6 that read keys or draw. xterm.js is loaded when one first runs.

/** @import { Line } from "./protocol.js" */
/** @import { Terminal as Screen } from "../vendor/xterm.js" */
import { button, live, make, tools } from "./dom.js";
import { Engine, excuse } from "./engine.js";

const [ROWS, MOST_COLUMNS, FONT_SIZE] = [20, 80, 14];
const CONTROL_C = "\x03";

/** For a screen that has no keyboard: a label, a name, and what the key sends. */
const KEYPAD = [
  ["←", "Left", "\x1b[D"],
  ["↑", "Up", "\x1b[A"],
  ["↓", "Down", "\x1b[B"],
  ["→", "Right", "\x1b[C"],
  ["q", "q", "q"],
  ["␣", "Space", " "],
  ["⏎", "Enter", "\r"],
];

export class Terminal {
  element = make("section", { className: "console", ariaLabel: "Terminal", hidden: true });
  #frame = make("div", { className: "screen" });
  #status = make("span", { className: "status", role: "status" });
  #engine = new Engine();
  /** @type {Promise<Screen> | undefined} */
  #screen;
  /** What has been pressed, and has not yet gone to the machine. */
  #keys = "";
  /** Ends the wait that is going on. */
  #wake = /** @type {(isKey: boolean) => void} */ (() => {});
  #again = () => {};
  /** Counts the runs that have been ended, so that each knows when it has. */
  #ended = 0;

  /**
   * @param {string} given
   * @param {Line[]} lines
   */
  async run(given, lines) {
    this.#stop();
    const [job, number] = [this.#engine.begin(), this.#ended];
    this.#again = () => void this.run(given, lines);
    [this.element.hidden, this.#status.textContent, this.#keys] = [false, "running", ""];
    try {
      const screen = await (this.#screen ??= this.#build());
      const columns = Math.floor((this.#frame.clientWidth - 30) / (0.61 * FONT_SIZE));
      screen.reset();
      screen.resize(Math.min(Math.max(columns, 20), MOST_COLUMNS), ROWS);
      this.element.scrollIntoView({ block: "nearest" });
      // On a phone, the focus would bring up a keyboard that hides the screen.
      if (matchMedia("(pointer: fine)").matches) screen.focus();
      await job.call("launch", { given, lines, rows: screen.rows, columns: screen.cols });
      for (let keys = ""; ;) {
        const { output, wait } = await job.call("resume", { keys });
        if (output.length)
          await new Promise((done) => screen.write(Uint8Array.from(output), () => done(0)));
        if (wait === null || number !== this.#ended) break;
        const state = typeof wait === "string" ? `waiting for a ${wait}` : "running";
        if (this.#status.textContent !== state) this.#status.textContent = state;
        keys = await (wait === "line" ? this.#readLine(screen, number) : this.#wait(wait));
      }
      if (number === this.#ended) this.#status.textContent = "The program has ended.";
    } catch (error) {
      if (number === this.#ended) this.#status.textContent = excuse(error);
    }
  }

  close() {
    this.#stop();
    this.element.hidden = true;
  }

  #stop() {
    this.#ended++;
    this.#engine.stop();
    this.#wake(false);
    this.#status.textContent = "stopped";
  }

  /** @param {string} keys */
  #press(keys) {
    if (keys === CONTROL_C) return this.#stop();
    this.#keys += keys.replaceAll("\r", "\n");
    this.#wake(true);
  }

  /**
   * Waits for a key, or for so many milliseconds. Returns the keys that have come.
   * @param {number | "key"} what
   */
  async #wait(what) {
    const number = this.#ended;
    if (what === "key" ? !this.#keys : what > 0) {
      await new Promise((done) => {
        this.#wake = (isKey) => (what === "key" || !isKey) && done(0);
        if (what !== "key") setTimeout(done, Math.min(what, 2 ** 31 - 1));
      });
    }
    const keys = number === this.#ended ? this.#keys : "";
    this.#keys = this.#keys.slice(keys.length);
    return keys;
  }

  /**
   * Shows what is typed, and lets it be rubbed out, until Enter.
   * @param {Screen} screen
   * @param {number} number
   */
  async #readLine(screen, number) {
    const line = [];
    while (number === this.#ended && line.at(-1) !== "\n") {
      const keys = [...(await this.#wait("key"))];
      // An arrow, for one, begins with an escape.
      while (keys[0] !== "\x1b" && keys.length && line.at(-1) !== "\n") {
        const key = keys.shift() ?? "";
        if (key === "\x7f") screen.write(line.pop() ? "\b \b" : "");
        else if (key === "\n" || key >= " ") (line.push(key), screen.write(key));
      }
      if (line.at(-1) === "\n") this.#keys = keys.join("") + this.#keys;
    }
    return line.join("");
  }

  async #build() {
    const href = new URL("../vendor/xterm.css", import.meta.url).href;
    const styled = new Promise((onload) =>
      document.head.append(make("link", { rel: "stylesheet", href, onload, onerror: onload })),
    );
    const [{ Terminal }] = await Promise.all([import("../vendor/xterm.js"), styled]);
    const screen = new Terminal({
      convertEol: true,
      fontFamily: "monospace",
      fontSize: FONT_SIZE,
      minimumContrastRatio: 4.5,
      screenReaderMode: true,
    });
    const keypad = KEYPAD.map(([label = "", ariaLabel, keys = ""]) =>
      Object.assign(
        button(label, () => this.#press(keys)),
        { ariaLabel },
      ),
    );
    const controls = tools(
      button("Again", () => this.#again()),
      button("Interrupt", () => this.#stop()),
      this.#status,
    );
    this.element.append(this.#frame, make("div", { className: "keypad" }, ...keypad), controls);
    screen.open(this.#frame);
    screen.onData((keys) => this.#press(keys));
    // Tab must lead out of it.
    screen.attachCustomKeyEventHandler(({ key }) => key !== "Tab");
    return screen;
  }
}

/**
 * Puts a button under a chapter's command, which runs the same program here.
 * @param {HTMLElement} element
 */
export function offer(element) {
  const { given = "", command = "" } = element.dataset;
  const terminal = new Terminal();
  const start = button("Run it here", () => terminal.run(given, [{ text: command }]));
  element.append(live(tools(start), terminal.element));
}
