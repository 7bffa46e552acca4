// A worker with the stages in it, which does one job at a time and can be stopped.

/** @import { Answer, Calls, Line, Reply } from "./protocol.js" */
import { messageOf } from "./dom.js";

/** Why a job did not finish: the reader stopped it, or began another. */
export class Stopped extends Error {}

/** @param {unknown} error */
export function excuse(error) {
  return error instanceof Stopped ? "stopped" : messageOf(error);
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiling;

async function compile() {
  const response = await fetch(new URL("../stages.wasm", import.meta.url));
  if (!response.ok) throw new Error(`cannot load the stages: ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export class Engine {
  /** What each of the worker's sessions has been told, so that a longer run can go on from it. */
  sessions = /** @type {{ start: string, lines: string[], answers: Answer[] }[]} */ ([]);
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((reason: Error) => void) | undefined} */
  #giveUp;
  /** @type {Job | undefined} */
  #job;

  /** To begin a job is to stop the one before. */
  begin() {
    this.stop();
    return (this.#job = new Job(this));
  }

  /** Ends the job that is running, if there is one. */
  stop() {
    this.#job = undefined;
    if (this.#giveUp) {
      this.#giveUp(new Stopped());
      this.#discardWorker();
    }
  }

  /**
   * @param {Job} job
   * @param {object} request
   */
  async send(job, request) {
    const module = await (compiling ??= compile());
    if (job !== this.#job) throw new Stopped();
    const script = new URL("worker.js", import.meta.url);
    const worker = (this.#worker ??= new Worker(script, { type: "module" }));
    /** @type {Reply} */
    const reply = await new Promise((resolve, reject) => {
      this.#giveUp = reject;
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = () => resolve({ error: "cannot start the worker" });
      worker.postMessage({ module, request });
    });
    this.#giveUp = undefined;
    if (reply.error === undefined) return reply.value;
    this.#discardWorker();
    throw new Error(reply.error);
  }

  #discardWorker() {
    this.#worker?.terminate();
    [this.#worker, this.#giveUp, this.sessions] = [undefined, undefined, []];
  }
}

/** A series of calls. */
export class Job {
  #engine;

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
  }

  /**
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Calls[Name][0]} fields
   */
  async call(name, fields) {
    const value = await this.#engine.send(this, { do: name, ...fields });
    return /** @type {Calls[Name][1]} */ (value);
  }

  /**
   * Types the lines into a fresh machine, or into one that has had the first of them already.
   * It goes no further than a line that wants a terminal.
   * @param {{ slot: number, stage: string, given: string }} start
   * @param {Line[]} lines
   * @param {(answer: Answer, index: number) => void} show
   * @returns {Promise<Answer | undefined>} The last answer.
   */
  async type(start, lines, show) {
    const { slot } = start;
    const [key, texts] = [JSON.stringify(start), lines.map((line) => JSON.stringify(line))];
    let session = this.#engine.sessions[slot];
    const goesOn = session?.start === key && session.lines.length < texts.length;
    if (!session || !goesOn || session.lines.some((text, index) => text !== texts[index])) {
      delete this.#engine.sessions[slot];
      await this.call("start", start);
      session = this.#engine.sessions[slot] = { start: key, lines: [], answers: [] };
    }
    for (const [index, line] of lines.entries()) {
      const answer = session.answers[index] ?? (await this.call("enter", { slot, line }));
      [session.lines[index], session.answers[index]] = [JSON.stringify(line), answer];
      show(answer, index);
      if (answer.isPaused) break;
    }
    return session.answers.at(-1);
  }

  /**
   * Tells a session that no more lines will come.
   * @param {number} slot
   */
  finish(slot) {
    delete this.#engine.sessions[slot];
    return this.call("finish", { slot });
  }
}

/** The one that runs a page's examples and exercises. */
export const engine = new Engine();
