// A session at the prompt, in which every typed line can be edited where it stands.

/** @import { Answer, Line } from "./protocol.js" */
import { editor, make } from "./dom.js";

export class Transcript {
  element = make("div", { className: "session" });
  /** @type {{ line: Line, row: HTMLElement, prompt: HTMLElement, box: HTMLTextAreaElement, output: HTMLElement }[]} */
  #rows = [];
  #onEnter;

  /** @param {(row: number) => void} [onEnter] Without it, nothing can be typed. */
  constructor(onEnter) {
    this.#onEnter = onEnter;
  }

  /**
   * Shows these lines, with no answers yet, and an empty one to go on in.
   * @param {Line[]} lines
   */
  set(lines) {
    const all = this.#onEnter ? [...lines, { text: "" }] : lines;
    this.#rows = all.map((line, index) => {
      const { frame, box } = editor(`Line ${index + 1}`, line.text);
      const [prompt, output] = [make("span", { className: "prompt" }, "> "), make("samp")];
      box.readOnly = !this.#onEnter;
      box.tabIndex = this.#onEnter ? 0 : -1;
      box.onkeydown = (event) => this.#press(event, box, index);
      return {
        line,
        prompt,
        box,
        output,
        row: make("div", {}, make("div", { className: "entry" }, prompt, frame), output),
      };
    });
    this.element.replaceChildren(...this.#rows.map(({ row }) => row));
  }

  /** What has been typed. A paste may have put several lines in one box. */
  lines() {
    const lines = this.#rows.flatMap(({ line, box }) => {
      const limit = line.limit === "stopped" && box.value !== line.text ? undefined : line.limit;
      const texts = box.value === "" && line.text !== "" ? [] : box.value.split("\n");
      return texts.map((text) => /** @type {Line} */ (limit ? { text, limit } : { text }));
    });
    while (lines.at(-1)?.text === "") lines.pop();
    return lines;
  }

  /**
   * @param {Answer} answer Its prompt is the one for the next line.
   * @param {number} index
   */
  show({ prompt, output }, index) {
    this.#rows[index]?.output.replaceChildren(output);
    this.#rows[index + 1]?.prompt.replaceChildren(prompt);
  }

  /** @param {number} index */
  highlight(index) {
    this.#rows.forEach(({ row }, at) => row.classList.toggle("current", at === index));
  }

  /** @param {number} index */
  focus(index) {
    const { box } = this.#rows[Math.min(index, this.#rows.length - 1)] ?? {};
    box?.focus();
    box?.setSelectionRange(box.value.length, box.value.length);
  }

  /**
   * @param {KeyboardEvent} event
   * @param {HTMLTextAreaElement} box
   * @param {number} index
   */
  #press(event, box, index) {
    const isOneLine = !box.value.includes("\n");
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
      this.#onEnter?.(index + box.value.split("\n").length);
    } else if (event.key === "ArrowUp" && isOneLine) {
      this.focus(Math.max(index - 1, 0));
    } else if (event.key === "ArrowDown" && isOneLine) {
      this.focus(index + 1);
    } else {
      return;
    }
    event.preventDefault();
  }
}
