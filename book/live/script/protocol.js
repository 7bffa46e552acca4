// What the page and the WebAssembly say to each other. `src/lib.rs` has the other side.

/** @typedef {{ text: string, limit?: "stopped" | "budget" }} Line */
/** @typedef {{ line: number, from: number, to: number }} Span */
/** @typedef {{ message: string, span: Span | null }} Fault */
/** @typedef {{ prompt: string, output: string, fault?: Fault | null, isPaused?: boolean }} Answer */
/** @typedef {{ title: string, columns: string[], rows: string[][] }} Panel */
/** @typedef {{ title: string, cells: { text: string, place: string, isMarked: boolean }[] }} Code */
/** @typedef {{ source: string, expected: string, actual: string, passed: boolean }} Verdict */
/** @typedef {"back" | "into" | "over" | "out"} Move */

/**
 * @typedef {object} Program
 * @property {string} stage
 * @property {string} given A file that the machine reads first.
 * @property {Line[]} before The lines of the transcripts that this one continues.
 * @property {Line[]} lines
 */

/**
 * @typedef {object} Moment
 * @property {number} number
 * @property {string} sentence With code between backquotes.
 * @property {Answer[]} answers
 * @property {Span | null} [word] The word that has just run or been compiled.
 * @property {Span | null} [caller] The typed word that it is part of.
 * @property {Code | null} [code]
 * @property {Panel[]} panels
 * @property {Panel[]} earlier The same, before the step.
 */

/**
 * Each request's fields, and its reply.
 * @typedef {object} Calls
 * @property {[{ slot: number, stage: string, given: string }, object]} start
 * @property {[{ slot: number, line: Line }, Answer]} enter
 * @property {[{ slot: number }, Answer]} finish
 * @property {[{ slot: number }, [name: string, effect: string][]]} words
 * @property {[{ program: Program, number: number, go: Move }, Moment]} step
 * @property {[{ stage: string, given: string, answer: string[], cases: string }, { refusal?: Answer, verdicts: Verdict[] }]} check
 * @property {[{ given: string, lines: Line[], rows: number, columns: number }, object]} launch
 * @property {[{ keys: string }, { output: number[], wait: number | "key" | "line" | null }]} resume
 */

/** @typedef {{ value?: unknown, error?: string }} Reply */

/** @typedef {{ memory: WebAssembly.Memory, buffer(length: number): number, answer(): number }} Exports */

export const STAGES = ["stage1", "stage2", "stage3", "stage4", "stage5", "stage6", "tiny"];

/**
 * @param {Exports} stages
 * @param {object} request
 * @returns {Reply}
 */
export function ask(stages, request) {
  // Any call may move the memory, so the address is taken before the view of it.
  const buffer = (/** @type {number} */ length) => {
    const address = stages.buffer(length) >>> 0;
    return new Uint8Array(stages.memory.buffer, address, length);
  };
  const bytes = new TextEncoder().encode(JSON.stringify(request));
  buffer(bytes.length).set(bytes);
  return JSON.parse(new TextDecoder().decode(buffer(stages.answer())));
}
