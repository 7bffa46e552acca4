// Checks the reader's answer to an exercise against its cases.

/** @import { Job } from "./engine.js" */
/** @import { Verdict } from "./protocol.js" */
import { button, live, make, messageOf, tools } from "./dom.js";
import { engine, excuse } from "./engine.js";
import { title } from "./progress.js";
import * as store from "./store.js";

const SOLVED = "Solved: every case passes";

/**
 * The editor is large, so it is loaded only when the reader comes near an exercise.
 * @param {HTMLElement} element
 */
export function pose(element) {
  const frame = live();
  frame.classList.add("answer");
  element.append(frame);
  const observer = new IntersectionObserver(
    (sightings) => {
      if (!sightings.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      fill(element, frame).catch((error) =>
        frame.append(`No editor can be loaded: ${messageOf(error)}`),
      );
    },
    { rootMargin: "1000px" },
  );
  observer.observe(element);
}

/**
 * @param {HTMLElement} element
 * @param {HTMLElement} frame
 */
async function fill(element, frame) {
  const { Editor } = await import("./editor.js");
  const { stage = "", given = "", cases = "", id } = element.dataset;
  const [key, among] = [`exercise/${id}`, document.querySelectorAll(".exercise").length];
  const status = make("span", { className: "status", role: "status" });
  const failures = make("samp", { className: "session" });
  const editor = new Editor("Your answer", { change: () => keep(false), run: check });
  /** @type {Job | undefined} */
  let latest;

  /** @param {boolean} isDone */
  function keep(isDone) {
    store.put(
      key,
      editor.text ? { title: title(), text: editor.text, stage, isDone, among } : undefined,
    );
    status.textContent = "";
  }

  function restore() {
    const kept = store.get(key);
    editor.open(kept?.text ?? "", { stage, given });
    status.textContent = kept?.isDone ? SOLVED : "";
  }

  async function check() {
    const [job, { text }] = [(latest = engine.begin()), editor];
    element.dataset.state = "running";
    const outcome = await job
      .call("check", { stage, given, answer: text.split("\n"), cases })
      .catch(excuse);
    if (job !== latest) return;
    if (document.activeElement?.matches(".while-running")) checker.focus();
    element.dataset.state = "ready";
    if (typeof outcome === "string") return void (status.textContent = outcome);

    const { refusal, verdicts } = outcome;
    const failed = verdicts.filter(({ passed }) => !passed);
    if (text === editor.text) keep(!refusal && !failed.length);
    editor.complain(refusal?.fault ? [refusal.fault] : []);
    failures.textContent = refusal?.output ?? failed.map(describe).join("\n");
    const score = `Not yet: ${verdicts.length - failed.length} of ${verdicts.length} pass`;
    status.textContent = refusal
      ? "Not yet: the answer has an error"
      : failed.length
        ? score
        : SOLVED;
  }

  const checker = button("Check", check);
  frame.addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && element.dataset.state === "running") engine.stop();
  });
  store.watch((changed, isOurs) => changed === key && !isOurs && restore());
  restore();
  frame.append(
    editor.element,
    tools(
      checker,
      button("Stop", () => engine.stop(), "while-running"),
      status,
    ),
    failures,
  );
}

/** @param {Verdict} verdict */
function describe({ source, expected, actual }) {
  return `source    ${source}\nexpected  ${expected}\nactual    ${actual}\n`;
}
