// How far the reader has come: a box at the end of each chapter, and marks in the contents.

import { live, make } from "./dom.js";
import * as store from "./store.js";

export const TOP = new URL("../..", import.meta.url);

/** The title of this page's chapter. */
export function title() {
  return document.querySelector("main h1")?.textContent ?? "";
}

/** Each chapter of the contents, with what has been done in it. */
export function chapters() {
  const links = document.querySelectorAll("#mdbook-sidebar a[href]:not([href*='#'])");
  const exercises = store.all("exercise/");
  return [.../** @type {NodeListOf<HTMLAnchorElement>} */ (links)].map((link) => {
    const page = link.href.slice(TOP.href.length).replace(/\.html$/, "");
    const tried = exercises.filter(([key]) => key.replace(/\/[^/]*$/, "") === `exercise/${page}`);
    const solved = tried.filter(([, { isDone }]) => isDone).length;
    const among = Math.max(solved, ...tried.map(([, { among = 0 }]) => among));
    const isRead = store.get(`chapter/${page}`)?.isDone === true;
    return { link, name: link.firstChild?.textContent?.trim() ?? "", isRead, solved, among };
  });
}

export function markContents() {
  function draw() {
    for (const { link, isRead, solved, among } of chapters()) {
      const marks = [isRead && "✓ read", among && `${solved}/${among} solved`].filter(Boolean);
      link.querySelector(".done")?.remove();
      if (marks.length) link.append(make("small", { className: "done" }, ` ${marks.join(", ")}`));
    }
  }
  store.watch((key) => /^(chapter|exercise)\//.test(key) && draw());
  draw();
}

/** @param {HTMLElement} element */
export function askIfRead(element) {
  const key = `chapter/${element.dataset.id}`;
  const box = make("input", { type: "checkbox" });
  box.onchange = () =>
    store.put(key, box.checked ? { title: title(), text: "", isDone: true } : undefined);
  const show = () => (box.checked = store.get(key)?.isDone === true);
  store.watch(show);
  show();
  const work = make("a", { href: new URL("work.html", TOP).href }, "Your work");
  element.append(live(make("label", {}, box, " I have read this chapter"), " · ", work));
}
