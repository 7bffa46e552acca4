// A session at the prompt, in which every typed line can be edited where it stands.

/** @import { Answer, Line, Span } from "./protocol.js" */
import { make } from "./dom.js";

export class Transcript {
  element = make("div", { className: "session" });
  /** @type {{ line: Line, prompt: HTMLElement, box: HTMLTextAreaElement, shadow: HTMLElement, output: HTMLElement }[]} */
  #rows = [];
  #onEnter;

  /** @param {(row: number) => void} onEnter */
  constructor(onEnter) {
    this.#onEnter = onEnter;
  }

  /**
   * Shows these lines, with no answers yet, and an empty one to go on in.
   * @param {Line[]} lines
   * @param {number} [focus] The line to put the cursor in.
   */
  begin(lines, focus) {
    this.element.replaceChildren();
    this.#rows = [...lines, { text: "" }].map((line, index) => {
      const label = `Line ${index + 1}`;
      const box = make("textarea", {
        value: line.text,
        rows: 1,
        spellcheck: false,
        autocapitalize: "off",
        ariaLabel: label,
      });
      box.setAttribute("autocorrect", "off");
      // An unseen copy of the text lies behind the box. It gives it its height, and bears the marks.
      const shadow = make("span", { ariaHidden: "true" }, line.text);
      box.oninput = () => shadow.replaceChildren(box.value);
      box.onkeydown = (event) => this.#press(event, box, index);
      const [prompt, output] = [make("span", { className: "prompt" }, "> "), make("samp")];
      const frame = make("span", { className: "box" }, shadow, box);
      this.element.append(make("div", { className: "entry" }, prompt, frame), output);
      return { line, prompt, box, shadow, output };
    });
    if (focus !== undefined) this.#focus(focus);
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

  /**
   * @param {Span | undefined} word
   * @param {Span | undefined} caller
   */
  mark(word, caller) {
    const spans = [
      word && { ...word, className: "now" },
      caller && { ...caller, className: "caller" },
    ];
    this.#rows.forEach(({ box: { value }, shadow }, index) => {
      const here = spans.flatMap((span) => (span?.line === index ? [span] : []));
      let copied = 0;
      shadow.replaceChildren();
      for (const { from, to, className } of here.sort((a, b) => a.from - b.from)) {
        shadow.append(
          value.slice(copied, from),
          make("mark", { className }, value.slice(Math.max(from, copied), to)),
        );
        copied = to;
      }
      shadow.append(value.slice(copied));
    });
  }

  /** @param {number} index */
  #focus(index) {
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
      this.#onEnter(index + box.value.split("\n").length);
    } else if (event.key === "ArrowUp" && isOneLine) {
      this.#focus(Math.max(index - 1, 0));
    } else if (event.key === "ArrowDown" && isOneLine) {
      this.#focus(index + 1);
    } else {
      return;
    }
    event.preventDefault();
  }
}
