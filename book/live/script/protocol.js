// What the page and the WebAssembly say to each other. `src/lib.rs` has the other side.

/** @typedef {{ text: string, limit?: "stopped" | "budget" }} Line */
/** @typedef {{ prompt: string, output: string }} Answer */
/** @typedef {{ title: string, columns: string[], rows: string[][] }} Panel */
/** @typedef {{ word: string, isOver: boolean, lines: Answer[], panels: Panel[] }} Moment */
/** @typedef {{ source: string, expected: string, actual: string, passed: boolean }} Verdict */

/**
 * Each request's fields, and its reply.
 * @typedef {object} Calls
 * @property {[{ slot: number, stage: string, given: string }, object]} start
 * @property {[{ slot: number, line: Line }, Answer]} enter
 * @property {[{ stage: string, given: string, before: Line[], lines: Line[], count: number }, Moment]} step
 * @property {[{ stage: string, given: string, cases: string }, Verdict[]]} check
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
