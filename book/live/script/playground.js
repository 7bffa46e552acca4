// An editor and any stage, with a second stage beside it, and a link that holds it all.

/** @import { Fault } from "./protocol.js" */
/** @import { Sheet } from "./runner.js" */
/** @import { Item } from "./store.js" */
import { button, live, make, picker, tools } from "./dom.js";
import { Editor } from "./editor.js";
import { fragment, linked } from "./link.js";
import { Printout } from "./printout.js";
import { Programs } from "./programs.js";
import { STAGES } from "./protocol.js";
import { Runner } from "./runner.js";

const NONE = "none";

/** @param {HTMLElement} element */
export async function play(element) {
  const usual = element.dataset.stage ?? "";
  const [first, second] = [
    picker("Stage", STAGES, restage),
    picker("Beside it", [NONE, ...STAGES], restage),
  ];
  const dialect = () => ({ stage: first.select.value, given: "" });
  const [printout, mirror] = [new Printout(), new Printout()];
  const link = make("input", { readOnly: true, hidden: true, ariaLabel: "Link to this code" });
  const editor = new Editor("Your program", { change, run: () => void runner.run() });
  const sheet = sheetOf(editor, printout, () => first.select.value);
  const runner = new Runner(element, sheet, () => ({ ...dialect(), before: [] }));
  const samples = await (await fetch(new URL("../samples.json", import.meta.url))).json();
  const programs = new Programs(samples, {
    open,
    say: (news) => (runner.status.textContent = news),
  });

  runner.afterRun = async (job, lines, last) => {
    if (last && !last.isPaused && last.prompt !== "> ")
      sheet.show(await job.finish(0), lines.length);
    const stage = second.select.value;
    mirror.element.hidden = stage === NONE;
    mirror.begin(lines, stage);
    // The first stage may have stopped at once, where the second never would.
    const limited = lines.map((line) => ({ limit: /** @type {const} */ ("budget"), ...line }));
    if (stage !== NONE)
      await job.type({ slot: 1, stage, given: "" }, limited, (answer, index) =>
        mirror.show(answer, index),
      );
  };

  /** @param {Item} program */
  function open({ text, stage = "", beside = "" }) {
    element.dataset.stage = first.select.value = STAGES.includes(stage) ? stage : usual;
    second.select.value = STAGES.includes(beside) ? beside : NONE;
    editor.open(text, dialect());
    if (text !== linked()?.text) leaveLink();
    void runner.run();
  }

  function change() {
    leaveLink();
    programs.change({ text: editor.text, stage: first.select.value, beside: second.select.value });
  }

  function restage() {
    element.dataset.stage = first.select.value;
    link.hidden = true;
    programs.change({ stage: first.select.value, beside: second.select.value });
    editor.speak(dialect());
    void runner.run();
  }

  /** So that a reload shows what the reader has made of it. */
  function leaveLink() {
    link.hidden = true;
    if (linked()) history.replaceState(null, "", location.pathname);
  }

  function followLink() {
    const program = linked();
    if (program) programs.visit({ title: "From a link", ...program });
    return program;
  }

  function share() {
    const { href } = new URL(
      fragment(first.select.value, second.select.value, editor.text),
      location.href,
    );
    Object.assign(link, { value: href, hidden: false }).select();
    runner.status.textContent = "Copy the link.";
    navigator.clipboard?.writeText(href).then(
      () => (runner.status.textContent = "The link has been copied."),
      () => {},
    );
  }

  runner.tools.append(button("Share", share));
  mirror.element.hidden = true;
  const panes = make("div", { className: "panes" }, printout.element, mirror.element);
  const [status = "", ...others] = runner.parts;
  const choices = tools(programs.element, first.element, second.element);
  element.append(
    live(
      choices,
      editor.element,
      runner.tools,
      link,
      status,
      ...others,
      panes,
      tools(...programs.buttons),
    ),
  );
  addEventListener("hashchange", followLink);
  if (matchMedia("(pointer: fine)").matches) editor.focus();
  if (!followLink()) programs.resume();
}

/**
 * @param {Editor} editor
 * @param {Printout} printout
 * @param {() => string} stage
 * @returns {Sheet}
 */
function sheetOf(editor, printout, stage) {
  /** @type {Fault[]} */
  let faults = [];
  return {
    lines: () =>
      editor.text
        .trimEnd()
        .split("\n")
        .map((text) => ({ text })),
    begin(lines) {
      editor.complain((faults = []));
      printout.begin(lines, stage());
    },
    show(answer, index) {
      if (answer.fault && faults.push(answer.fault)) editor.complain(faults);
      printout.show(answer, index);
    },
    mark: (word, caller) => editor.mark(word, caller),
  };
}
