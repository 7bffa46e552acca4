// An editor that knows a stage's words. Only this file uses CodeMirror, and it is loaded late.

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { Tooltip } from "@codemirror/view" */
/** @import { Fault, Span } from "./protocol.js" */
/** @import { Dialect } from "./reference.js" */
import * as cm from "../vendor/codemirror.js";
import { make } from "./dom.js";
import { scan } from "./language.js";
import { help, words } from "./reference.js";

/** @type {import("@codemirror/state").StateEffectType<Map<string, string>>} */
const setKnown = cm.StateEffect.define();
/** @type {import("@codemirror/state").StateEffectType<import("@codemirror/view").DecorationSet>} */
const setMarks = cm.StateEffect.define();
/** @type {import("@codemirror/state").StateEffectType<Tooltip | null>} */
const setHelp = cm.StateEffect.define();

/** The stage's words, and what they make of the text. */
const reading = cm.StateField.define({
  create: () => ({ known: /** @type {Map<string, string>} */ (new Map()), ...scan("", new Set()) }),
  update(old, change) {
    const known = change.effects.find((effect) => effect.is(setKnown))?.value ?? old.known;
    const isSame = known === old.known && !change.docChanged;
    return isSame ? old : { known, ...scan(change.newDoc.toString(), known) };
  },
  provide: (field) =>
    cm.EditorView.decorations.from(field, ({ pieces }) =>
      cm.Decoration.set(
        pieces.map(({ from, to, kind }) => cm.Decoration.mark({ class: kind }).range(from, to)),
      ),
    ),
});

/** Where a step is. An edit takes the marks away. */
const marks = cm.StateField.define({
  create: () => cm.Decoration.none,
  update: (old, change) =>
    change.effects.find((effect) => effect.is(setMarks))?.value ??
    (change.docChanged ? cm.Decoration.none : old),
  provide: (field) => cm.EditorView.decorations.from(field),
});

/**
 * The answer to F1, until the cursor or the pointer moves. It is not a hover, because CodeMirror
 * gives up on one of those if anything in the editor changes while it waits.
 */
const asked = cm.StateField.define({
  create: () => /** @type {Tooltip | null} */ (null),
  update(old, change) {
    const effect = change.effects.find((effect) => effect.is(setHelp));
    return effect ? effect.value : change.docChanged || change.selection ? null : old;
  },
  provide: (field) => cm.showTooltip.from(field),
});

/** @param {CompletionContext} context */
function complete(context) {
  const { known, own, pieces } = context.state.field(reading);
  const typed = context.matchBefore(/\S*/);
  const piece = pieces.find(({ from, to }) => from < context.pos && context.pos <= to);
  const isWord = !piece || ["known", "own"].includes(piece.kind);
  if (!typed || !(context.explicit || (isWord && typed.text.length > 1))) return null;
  const names = new Set([...own.keys(), ...known.keys()]);
  const fitting = [...names].filter((name) => name.startsWith(typed.text.toUpperCase()));
  fitting.sort((a, b) => a.length - b.length || a.localeCompare(b));
  const options = fitting.map((label) => ({
    label,
    detail: own.has(label) ? "yours" : (known.get(label) ?? ""),
  }));
  return { from: typed.from, options, filter: false };
}

export class Editor {
  #view = new cm.EditorView();
  element = this.#view.dom;
  #extensions;
  #dialect = /** @type {Dialect} */ ({ stage: "", given: "" });
  #known = /** @type {Promise<Map<string, string>> | undefined} */ (undefined);

  /**
   * @param {string} label
   * @param {{ change: () => void, run: () => void }} on
   */
  constructor(label, on) {
    const putAway = () => this.#showHelp(null);
    this.#extensions = [
      reading,
      marks,
      asked,
      cm.hoverTooltip((_, at) => this.#explain(at), { hideOnChange: true }),
      cm.EditorView.domEventObservers({ blur: putAway, mousemove: putAway }),
      cm.history(),
      cm.lineNumbers(),
      cm.placeholder(label),
      cm.EditorView.lineWrapping,
      // Enter always ends a line: most of Forth's words are the start of another.
      cm.autocompletion({ override: [complete], icons: false, selectOnOpen: false }),
      cm.keymap.of([
        { key: "Mod-Enter", run: () => (on.run(), true) },
        { key: "Ctrl-Enter", run: () => (on.run(), true) },
        { key: "F1", run: () => (void this.#explainHere(), true) },
        { key: "Escape", run: () => (putAway(), false) },
        { key: "F8", run: cm.nextDiagnostic },
        { key: "Tab", run: cm.acceptCompletion },
        ...cm.defaultKeymap,
        ...cm.historyKeymap,
      ]),
      cm.EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      cm.EditorView.updateListener.of((update) => update.docChanged && on.change()),
    ];
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /**
   * Shows another text. That is no change by the reader, and cannot be undone.
   * @param {string} text
   * @param {Dialect} dialect
   */
  open(text, dialect) {
    this.#view.setState(cm.EditorState.create({ doc: text, extensions: this.#extensions }));
    this.speak(dialect);
  }

  /** @param {Dialect} dialect */
  speak(dialect) {
    if (JSON.stringify(dialect) !== JSON.stringify(this.#dialect)) {
      [this.#dialect, this.#known] = [dialect, words(dialect)];
    }
    const known = this.#known;
    // If the stages cannot be loaded, a run will say so.
    known?.then(
      (value) => known === this.#known && this.#view.dispatch({ effects: setKnown.of(value) }),
      () => {},
    );
  }

  focus() {
    this.#view.focus();
  }

  /** @param {Fault[]} faults */
  complain(faults) {
    const severity = /** @type {const} */ ("error");
    const all = faults.flatMap(({ span, message }) =>
      this.#range(span).map((it) => ({ ...it, severity, message })),
    );
    this.#view.dispatch(cm.setDiagnostics(this.#view.state, all));
  }

  /**
   * @param {Span | undefined} word
   * @param {Span | undefined} caller
   */
  mark(word, caller) {
    const marked = (/** @type {Span | undefined} */ span, /** @type {string} */ kind) =>
      this.#range(span).map(({ from, to }) =>
        cm.Decoration.mark({ tagName: "mark", class: kind }).range(from, to),
      );
    const ranges = [...marked(word, "now"), ...marked(caller, "caller")];
    this.#view.dispatch({ effects: setMarks.of(cm.Decoration.set(ranges, true)) });
    // Only the editor is scrolled, so that the button stays under the pointer.
    const [{ scrollDOM }, [first]] = [this.#view, ranges];
    if (!first) return;
    const { top, bottom } = this.#view.lineBlockAt(first.from);
    const isHidden =
      top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (isHidden) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }

  /**
   * None, if the text has been changed and has no such place.
   * @param {Span | null | undefined} span
   */
  #range(span) {
    const { doc } = this.#view.state;
    if (!span || span.line < 0 || span.line >= doc.lines) return [];
    const { from, length } = doc.line(span.line + 1);
    return span.from < span.to && span.to <= length
      ? [{ from: from + span.from, to: from + span.to }]
      : [];
  }

  async #explainHere() {
    const { doc, selection } = this.#view.state;
    const tooltip = await this.#explain(selection.main.head);
    const now = this.#view.state;
    if (now.doc === doc && now.selection.eq(selection)) this.#showHelp(tooltip);
  }

  /** @param {Tooltip | null} tooltip */
  #showHelp(tooltip) {
    if (tooltip === this.#view.state.field(asked)) return;
    this.#view.dispatch({ effects: setHelp.of(tooltip) });
  }

  /** @param {number} at */
  async #explain(at) {
    const { state } = this.#view;
    const line = state.doc.lineAt(at);
    const before = /\S*$/.exec(state.sliceDoc(Math.max(line.from, at - 64), at))?.[0] ?? "";
    const name = before + (/^\S*/.exec(state.sliceDoc(at, line.to))?.[0] ?? "");
    const [pos, { own, pieces }] = [at - before.length, state.field(reading)];
    if (!name || pieces.some(({ from, to }) => from < pos && pos < to)) return null;
    const definition = own.get(name.toUpperCase());
    const source = definition && state.doc.lineAt(definition.from);
    const text = source
      ? `${name} is your own word, from line ${source.number}:\n${source.text}`
      : await help(this.#dialect, name).catch(() => undefined);
    const create = () => ({ dom: make("div", { className: "help", role: "tooltip" }, text ?? "") });
    return text ? { pos, end: pos + name.length, create } : null;
  }
}
