// What a stage has said to the lines of a program. A line that only got `ok` is left out.

/** @import { Answer, Line } from "./protocol.js" */
import { make } from "./dom.js";

export class Printout {
  element = make("div", { className: "session printout", role: "log", tabIndex: 0 });
  /** @type {Line[]} */
  #lines = [];

  /**
   * @param {Line[]} lines
   * @param {string} stage
   */
  begin(lines, stage) {
    this.#lines = lines;
    this.element.ariaLabel = `What ${stage} says`;
    this.element.replaceChildren(make("small", {}, stage));
  }

  /**
   * @param {Answer} answer
   * @param {number} index
   */
  show({ output }, index) {
    const isLast = index >= this.#lines.length - 1;
    if (!output || (output === "ok\n" && !isLast)) return;
    const text = this.#lines[index]?.text;
    const number = make("span", { className: "prompt" }, `${index + 1}> `);
    if (text) this.element.append(make("div", { className: "entry" }, number, make("b", {}, text)));
    this.element.append(make("samp", {}, output));
  }
}
