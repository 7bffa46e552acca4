// The reader's work, in the browser's storage. Each item has a key of its own, so that two tabs do
// not write over each other. What the browser will not take stays in this page.

import { button, download, make } from "./dom.js";

/**
 * Its key begins with `program/`, `example/`, `exercise/` or `chapter/`.
 * @typedef {object} Item
 * @property {string} title
 * @property {string} text
 * @property {string} [stage]
 * @property {string} [beside]
 * @property {boolean} [isDone] Of a chapter, that it has been read. Of an exercise, solved.
 * @property {number} [among] How many exercises its chapter has.
 * @property {number} [time] When it was last changed.
 */

const FORMAT = "transforth-work";
const VERSION = 1;
const PREFIX = `transforth/${VERSION}/`;
const OPTIONAL = {
  stage: "string",
  beside: "string",
  isDone: "boolean",
  among: "number",
  time: "number",
};

/** @type {Map<string, Item | undefined>} */
const unsaved = new Map();
/** @type {((key: string, isOurs: boolean) => void)[]} */
const watchers = [];

const warning = make(
  "p",
  { className: "live unsaved", role: "alert" },
  "The browser's storage is full or turned off, so your latest work is only in this page. ",
  button("Export it", exportAll),
);

/**
 * @param {any} value
 * @returns {value is Item}
 */
function isItem(value) {
  const fits = (/** @type {string[]} */ [name = "", type]) =>
    value[name] === undefined || typeof value[name] === type;
  const hasText = typeof value?.title === "string" && typeof value.text === "string";
  return hasText && Object.entries(OPTIONAL).every(fits);
}

/**
 * @template T
 * @param {() => T} action
 */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** @param {string} key */
export function get(key) {
  if (unsaved.has(key)) return unsaved.get(key);
  const value = attempt(() => JSON.parse(localStorage.getItem(PREFIX + key) ?? ""));
  return isItem(value) ? value : undefined;
}

/**
 * @param {string} start How the keys begin.
 * @returns {[string, Item][]}
 */
export function all(start = "") {
  const ours = (attempt(() => Object.keys(localStorage)) ?? []).filter((it) =>
    it.startsWith(PREFIX),
  );
  const keys = new Set([...ours.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()]);
  return [...keys].sort().flatMap((key) => {
    const item = key.startsWith(start) && get(key);
    return item ? [/** @type {[string, Item]} */ ([key, item])] : [];
  });
}

/**
 * @param {string} key
 * @param {Item | undefined} item With none, it is removed.
 */
export function put(key, item) {
  unsaved.set(key, item && { time: Date.now(), ...item });
  for (const [key, item] of unsaved) {
    attempt(() => {
      if (item) localStorage.setItem(PREFIX + key, JSON.stringify(item));
      else localStorage.removeItem(PREFIX + key);
      unsaved.delete(key);
    });
  }
  if (!isAtRisk()) warning.remove();
  else if (!warning.isConnected) document.querySelector("main")?.append(warning);
  watchers.forEach((watcher) => watcher(key, true));
}

function isAtRisk() {
  return [...unsaved.values()].some(Boolean);
}

/** @param {(key: string, isOurs: boolean) => void} watcher It also hears of other tabs' changes. */
export function watch(watcher) {
  watchers.push(watcher);
}

export function newProgramKey() {
  return `program/${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

export function exportAll() {
  const file = { format: FORMAT, version: VERSION, items: Object.fromEntries(all()) };
  download(`${FORMAT}.json`, `${JSON.stringify(file, null, 2)}\n`);
}

/**
 * Adds an exported file's items, or none if it has a fault. Nothing is written over: a text whose
 * place is taken becomes a program of the playground.
 * @param {string} json
 */
export function importAll(json) {
  const file = attempt(() => JSON.parse(json));
  if (file?.format !== FORMAT) throw new Error("this is not work that the book has exported");
  if (file.version !== VERSION) throw new Error("it was exported by a later edition of the book");
  const items = Object.entries(file.items ?? {});
  const [damaged] = items.find(([, item]) => !isItem(item)) ?? [];
  if (damaged !== undefined) throw new Error(`the item ${damaged} is damaged`);

  let displaced = 0;
  for (const [key, item] of items) {
    const ours = get(key);
    if (!ours?.text || ours.text === item.text) {
      put(key, { ...item, ...(ours?.isDone && { isDone: true }) });
    } else if (!all("program/").some(([, { text }]) => text === item.text)) {
      put(newProgramKey(), { ...item, title: `${item.title} (imported)` });
      displaced++;
    }
  }
  return { count: items.length, displaced };
}

addEventListener("storage", ({ key }) => {
  if (key?.startsWith(PREFIX))
    watchers.forEach((watcher) => watcher(key.slice(PREFIX.length), false));
});
addEventListener("beforeunload", (event) => isAtRisk() && event.preventDefault());
