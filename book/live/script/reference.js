// Asks a stage about its words. It has a worker to itself, so a question never stops a run.

/** @import { Job } from "./engine.js" */
import { Engine } from "./engine.js";

/** @typedef {{ stage: string, given: string }} Dialect */

const engine = new Engine();
let queue = /** @type {Promise<unknown>} */ (Promise.resolve());

/**
 * @template T
 * @param {(job: Job) => Promise<T>} question
 */
function ask(question) {
  const answer = queue.then(() => question(engine.begin()));
  queue = answer.catch(() => {});
  return answer;
}

/**
 * The stack effect of each word, by its name in capitals.
 * @param {Dialect} dialect
 */
export function words({ stage, given }) {
  return ask(async (job) => {
    await job.type({ slot: 0, stage, given }, [], () => {});
    const all = await job.call("words", { slot: 0 });
    return new Map(all.map(([name, effect]) => [name.toUpperCase(), effect]));
  });
}

/**
 * What `HELP` says, if it knows the word.
 * @param {Dialect} dialect
 * @param {string} name
 */
export function help({ stage, given }, name) {
  return ask(async (job) => {
    const answer = await job.type(
      { slot: 0, stage, given },
      [{ text: `HELP ${name}`, limit: "budget" }],
      () => {},
    );
    return answer?.fault ? undefined : answer?.output.replace(/\nok\n$/, "");
  });
}
