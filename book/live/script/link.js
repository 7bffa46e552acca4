// The part of an address that holds a playground. It is never sent to a server.

import { STAGES } from "./protocol.js";

/**
 * @param {string} stage
 * @param {string} beside
 * @param {string} code
 */
export function fragment(stage, beside, code) {
  return `#${new URLSearchParams({ stage, ...(STAGES.includes(beside) && { beside }), code })}`;
}

/** What this page's address holds, if anything. The book's links to headings hold nothing. */
export function linked() {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!["stage", "beside", "code"].some((name) => fields.has(name))) return undefined;
  const [stage, beside] = [fields.get("stage") ?? "", fields.get("beside") ?? ""];
  return { stage, beside, text: fields.get("code") ?? "" };
}
