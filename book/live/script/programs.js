// The playground's programs: the reader's own, and the book's samples. A sample, a link or a file
// is opened beside the reader's programs, and never in the place of one.

/** @import { Item } from "./store.js" */
import { button, download, make, opener } from "./dom.js";
import * as store from "./store.js";

const MOST_FILE_BYTES = 1 << 20;
const GUEST = "guest";

export class Programs {
  #select = make("select", { onchange: () => this.#choose(this.#select.value) });
  element = make("label", {}, "Program ", this.#select);
  buttons;
  #samples;
  #on;
  /** Where the open program is kept. A sample or a link has no key until it is changed. */
  #key = /** @type {string | undefined} */ (undefined);
  #open = /** @type {Item} */ ({ title: "", text: "" });

  /**
   * @param {Item[]} samples
   * @param {{ open: (program: Item) => void, say: (news: string) => void }} on
   */
  constructor(samples, on) {
    this.#samples = samples;
    this.#on = on;
    this.buttons = [
      button("New", () =>
        this.visit({ title: "Untitled", text: "", stage: this.#open.stage ?? "" }),
      ),
      ...opener("Open file", (file) => this.#read(file)),
      button("Save file", () =>
        download(fileName(this.#open.title), this.#open.text.replace(/\n?$/, "\n")),
      ),
      button("Rename", () => this.#rename()),
      button("Delete", () => this.#delete()),
    ];
    store.watch((key, isOurs) => {
      const item = key === this.#key && !isOurs && store.get(key);
      if (item) this.#on.open((this.#open = item));
      this.#list();
    });
  }

  /** Opens the program that was changed last, or else the first sample. */
  resume() {
    const [latest] = store.all("program/").sort(([, a], [, b]) => (b.time ?? 0) - (a.time ?? 0));
    this.#choose(latest?.[0] ?? "0");
  }

  /**
   * @param {Item} program
   * @param {string} [key]
   */
  visit(program, key) {
    [this.#open, this.#key] = [program, key];
    this.#list();
    this.#on.open(program);
  }

  /** @param {Partial<Item>} changes Only a change to its text makes a visitor the reader's own. */
  change(changes) {
    this.#open = { ...this.#open, ...changes };
    if (!this.#key && changes.text === undefined) return;
    if (!this.#key) this.#open.title = unusedTitle(this.#open.title);
    this.#key ??= store.newProgramKey();
    store.put(this.#key, { ...this.#open, time: Date.now() });
  }

  /** @param {string} choice A key, or the index of a sample. */
  #choose(choice) {
    const [kept, sample] = [store.get(choice), this.#samples[Number(choice)]];
    if (kept) this.visit(kept, choice);
    else if (sample) this.visit(sample);
  }

  #list() {
    const option = (/** @type {string} */ value, /** @type {Item} */ { title }) =>
      make("option", { value }, title);
    const own = store.all("program/").map(([key, item]) => option(key, item));
    const samples = this.#samples.map((sample, index) => option(String(index), sample));
    const sample = this.#samples.findIndex(({ text }) => text === this.#open.text);
    const kept = this.#key && store.get(this.#key) && this.#key;
    const value = kept || (sample < 0 ? GUEST : String(sample));
    this.#select.replaceChildren(
      ...(value === GUEST ? [option(GUEST, this.#open)] : []),
      ...(own.length ? [make("optgroup", { label: "Yours" }, ...own)] : []),
      make("optgroup", { label: "Samples" }, ...samples),
    );
    this.#select.value = value;
  }

  /** @param {File} file */
  async #read(file) {
    const bytes = file.size <= MOST_FILE_BYTES && (await file.arrayBuffer().catch(() => undefined));
    const text = bytes && decode(new Uint8Array(bytes));
    if (typeof text !== "string" || text.includes("\0")) {
      return this.#on.say(`${file.name} was not opened: it must be text, of 1 MiB at most.`);
    }
    this.visit({ title: file.name, text, stage: this.#open.stage ?? "" });
    this.change({ text });
  }

  #rename() {
    const title = prompt("A name for this program", this.#open.title)?.trim();
    if (title) this.change({ title, text: this.#open.text });
  }

  #delete() {
    if (!this.#key)
      return this.#on.say("This is not one of your programs, so there is nothing to delete.");
    if (!confirm(`Delete ${this.#open.title}?`)) return;
    store.put(this.#key, undefined);
    this.resume();
  }
}

/** @param {string} title */
function unusedTitle(title) {
  const used = new Set(store.all("program/").map(([, item]) => item.title));
  let unused = title;
  for (let number = 2; used.has(unused); number++) unused = `${title} ${number}`;
  return unused;
}

/** @param {string} title */
function fileName(title) {
  return /\.\w+$/.test(title)
    ? title
    : `${title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.fth`;
}

/**
 * Reads a file in the encodings that the stages read.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  let text;
  try {
    text = new TextDecoder(encoding ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("latin1").decode(bytes);
  }
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}
