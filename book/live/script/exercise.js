// Checks the reader's answer to an exercise against its cases.

/** @import { Verdict } from "./protocol.js" */
import { button, editor, make, messageOf } from "./dom.js";
import { Job, Stopped, stop } from "./engine.js";

/** @param {HTMLElement} element */
export function pose(element) {
  const { stage = "", given = "", cases = "" } = element.dataset;
  const { frame, box } = editor("Your answer", "");
  const [status, failures] = [make("span", { className: "status", role: "status" }), make("samp")];
  box.placeholder = "Your answer";
  /** @type {Job | undefined} */
  let latest;

  async function check() {
    const job = (latest = new Job());
    element.dataset.state = "running";
    const outcome = await job.call("check", { stage, given: `${given}${box.value}\n`, cases }).then(
      (verdicts) => [
        summary(verdicts),
        verdicts
          .filter(({ passed }) => !passed)
          .map(describe)
          .join("\n"),
      ],
      (error) => [error instanceof Stopped ? "stopped" : messageOf(error), ""],
    );
    if (job !== latest) return;
    [status.textContent = "", failures.textContent = ""] = outcome;
    element.dataset.state = "ready";
  }

  box.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void check();
    if (event.key === "Escape") stop();
  };
  const stopper = Object.assign(button("Stop", stop), { className: "while-running" });
  const tools = make("div", { className: "tools" }, button("Check", check), stopper, status);
  element.append(
    make(
      "div",
      { className: "live" },
      make("div", { className: "session answer" }, frame, failures),
      tools,
    ),
  );
}

/** @param {Verdict[]} verdicts */
function summary(verdicts) {
  const passed = verdicts.filter(({ passed }) => passed).length;
  return passed === verdicts.length
    ? "Solved: every case passes"
    : `Not yet: ${passed} of ${verdicts.length} pass`;
}

/** @param {Verdict} verdict */
function describe({ source, expected, actual }) {
  return `source    ${source}\nexpected  ${expected}\nactual    ${actual}\n`;
}
