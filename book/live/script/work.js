// The page that shows all of the reader's work, and exports, imports and erases it.

import { button, live, make, messageOf, opener, tools } from "./dom.js";
import { fragment } from "./link.js";
import { chapters } from "./progress.js";
import * as store from "./store.js";

/** @param {HTMLElement} element */
export function review(element) {
  const [status, contents] = [make("span", { className: "status", role: "status" }), make("div")];
  const draw = () => contents.replaceChildren(...progress(), ...texts());

  /** @param {File} file */
  async function take(file) {
    try {
      const { count, displaced } = store.importAll(await file.text());
      const more = displaced
        ? ` Of those, ${displaced} differed from yours, and went to the playground.`
        : "";
      status.textContent = `Items imported: ${count}.${more}`;
    } catch (error) {
      status.textContent = `Nothing was imported from ${file.name}: ${messageOf(error)}.`;
    }
  }

  function erase() {
    if (!confirm("Erase all your programs, answers, edits and progress from this browser?")) return;
    store.all().forEach(([key]) => store.put(key, undefined));
    status.textContent = "All is erased.";
  }

  // An import changes many items at a time.
  let frame = 0;
  store.watch(() => (cancelAnimationFrame(frame), (frame = requestAnimationFrame(draw))));
  draw();
  const buttons = [
    button("Export", store.exportAll),
    ...opener("Import", take),
    button("Erase all", erase),
  ];
  element.append(live(tools(...buttons, status), contents));
  element.dataset.state = "ready";
}

function progress() {
  const begun = chapters().filter(({ isRead, among }) => isRead || among);
  if (!begun.length)
    return [make("p", {}, "You have marked no chapter as read, and tried no exercise.")];
  const rows = begun.map(({ link, name, isRead, solved, among }) => {
    const cells = [
      make("a", { href: link.href }, name),
      isRead ? "✓" : "",
      among ? `${solved} of ${among}` : "",
    ];
    return make("tr", {}, ...cells.map((cell) => make("td", {}, cell)));
  });
  const head = make("tr", {}, ...["Chapter", "Read", "Solved"].map((it) => make("th", {}, it)));
  return [make("table", {}, make("thead", {}, head), make("tbody", {}, ...rows))];
}

/** Even an answer to an exercise that the book no longer has can be read here. */
function texts() {
  const written = store.all().filter(([, { text }]) => text);
  return written.map(([key, { title, text, stage = "", beside = "" }]) =>
    make(
      "details",
      {},
      make("summary", {}, `${title} (${key.split("/")[0]})`),
      make("pre", { className: "session" }, text),
      make(
        "a",
        { href: `playground.html${fragment(stage, beside, text)}` },
        "Open a copy in the playground",
      ),
    ),
  );
}
