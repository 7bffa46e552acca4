// Runs the stages away from the page, so that no Forth program can freeze it.

/** @import { Exports } from "./protocol.js" */
import { ask } from "./protocol.js";

/** @type {Promise<Exports> | undefined} */
let loading;

/** @param {WebAssembly.Module} module */
async function load(module) {
  const now = () => performance.timeOrigin + performance.now();
  const instance = await WebAssembly.instantiate(module, { page: { now } });
  return /** @type {Exports} */ (instance.exports);
}

self.onmessage = async (
  /** @type {MessageEvent<{ module: WebAssembly.Module, request: object }>} */ { data },
) => {
  try {
    loading ??= load(data.module);
    self.postMessage(ask(await loading, data.request));
  } catch (error) {
    self.postMessage({ error: `the machine failed: ${error}` });
  }
};
