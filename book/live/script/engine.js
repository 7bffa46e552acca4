// The page's one worker, which does one job at a time and can be stopped.

/** @import { Answer, Calls, Line, Reply } from "./protocol.js" */

/** Why a job did not finish: the reader stopped it, or began another. */
export class Stopped extends Error {}

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiling;
/** @type {Worker | undefined} */
let worker;
/** @type {((reason: Error) => void) | undefined} */
let giveUp;
/** What each of the worker's sessions has been told, so that a longer run can go on from it. */
let sessions = /** @type {{ start: string, lines: string[], answers: Answer[] }[]} */ ([]);
let latestJob = 0;

async function compile() {
  const response = await fetch(new URL("stages.wasm", import.meta.url));
  if (!response.ok) throw new Error(`cannot load the stages: ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

function discardWorker() {
  worker?.terminate();
  [worker, giveUp, sessions] = [undefined, undefined, []];
}

/** Ends the job that is running, if there is one. */
export function stop() {
  latestJob++;
  if (giveUp) {
    giveUp(new Stopped());
    discardWorker();
  }
}

/** A series of calls. To begin one is to stop the one before. */
export class Job {
  #number = (stop(), latestJob);

  /**
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Calls[Name][0]} fields
   * @returns {Promise<Calls[Name][1]>}
   */
  async call(name, fields) {
    const module = await (compiling ??= compile());
    if (this.#number !== latestJob) throw new Stopped();
    const running = (worker ??= new Worker(new URL("worker.js", import.meta.url), {
      type: "module",
    }));
    /** @type {Reply} */
    const reply = await new Promise((resolve, reject) => {
      giveUp = reject;
      running.onmessage = (event) => resolve(event.data);
      running.onerror = () => resolve({ error: "cannot start the worker" });
      running.postMessage({ module, request: { do: name, ...fields } });
    });
    giveUp = undefined;
    if (reply.error === undefined) return /** @type {Calls[Name][1]} */ (reply.value);
    discardWorker();
    throw new Error(reply.error);
  }

  /**
   * Types the lines into a fresh machine, or into one that has had the first of them already.
   * @param {{ slot: number, stage: string, given: string }} start
   * @param {Line[]} lines
   * @param {(answer: Answer, index: number) => void} show
   */
  async type(start, lines, show) {
    const [key, texts] = [JSON.stringify(start), lines.map((line) => JSON.stringify(line))];
    let session = sessions[start.slot];
    const goesOn = session?.start === key && session.lines.length < texts.length;
    if (!session || !goesOn || session.lines.some((text, index) => text !== texts[index])) {
      delete sessions[start.slot];
      await this.call("start", start);
      session = sessions[start.slot] = { start: key, lines: [], answers: [] };
    }
    for (const [index, line] of lines.entries()) {
      const answer =
        session.answers[index] ?? (await this.call("enter", { slot: start.slot, line }));
      [session.lines[index], session.answers[index]] = [JSON.stringify(line), answer];
      show(answer, index);
    }
  }
}
