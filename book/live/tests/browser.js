// Serves the live book as a reader would, and opens it in a browser.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export const checkout = join(import.meta.dirname, "../../..");

export function find(program, variable) {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, program));
  return (
    process.env[variable] ?? onPath.find(existsSync) ?? assert.fail(`set ${variable} to a browser`)
  );
}

export async function serve() {
  const options = { cwd: checkout, stdio: ["ignore", "pipe", "pipe"] };
  const server = spawn("cargo", ["book", "serve", "--port", "0"], options);
  // The server outlives a build that fails, and would leave us waiting.
  createInterface(server.stderr).on("line", (line) => {
    console.error(line);
    if (line.startsWith("error")) server.kill();
  });
  let site;
  for await (const line of createInterface(server.stdout)) {
    if ((site = line.match(/live at (\S+)/)?.[1])) break;
  }
  assert.ok(site, "the book was not served");
  return { site, server };
}

function launchChromium() {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  return chromium.launch({ executablePath: find("chromium", "CHROMIUM"), args });
}

export async function start() {
  const { site, server } = await serve();
  const browser = await launchChromium();

  /** Opens a page for one test, which fails if the page has an error or a warning, or asks another site. */
  async function open(test, path, { script, ...settings } = {}) {
    const [context, complaints] = [await browser.newContext(settings), []];
    if (script) await context.addInitScript(script);
    context.setDefaultTimeout(20_000);
    const page = await context.newPage();
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on(
      "console",
      (message) => message.type() === "warning" && complaints.push(message.text()),
    );
    await context.route(
      (url) => !url.href.startsWith(site),
      (route) => (complaints.push(route.request().url()), route.abort()),
    );
    test.after(() => context.close().then(() => assert.deepEqual(complaints, [])));
    await page.goto(new URL(path, site).href);
    return page;
  }

  const playground = async (test, fields, settings) =>
    first(await open(test, `playground.html#${new URLSearchParams(fields)}`, settings), ".repl");
  return { site, open, playground, close: () => browser.close().finally(() => server.kill()) };
}

/** The pages of the contents. */
export function chapters() {
  const summary = readFileSync(join(checkout, "book/src/SUMMARY.md"), "utf8");
  return [...summary.matchAll(/\]\((.*)\.md\)/g)].map(([, page]) => `${page}.html`);
}

/** The WebAssembly of a book that has been built, without a browser. */
export async function stages() {
  const bytes = readFileSync(join(checkout, "target/book/live/stages.wasm"));
  return (await WebAssembly.instantiate(bytes, { page: { now: Date.now } })).instance;
}

/** Waits until nothing is loading or running in an example. */
export async function settled(example) {
  await example.and(example.page().locator('[data-state="ready"]')).waitFor();
  return example;
}

export async function press(example, name) {
  await example.getByRole("button", { name, exact: true }).click();
  await settled(example);
}

export function first(page, selector = ".example") {
  return settled(page.locator(selector).first());
}

/** An exercise, once it has its editor. */
export async function exercise(page, index = 0) {
  const element = await settled(page.locator(".exercise").nth(index));
  await element.scrollIntoViewIfNeeded();
  await element.getByRole("textbox").waitFor();
  return element;
}

/** An example's answers, one a typed line. */
export async function answers(example) {
  return (await example.locator(".session samp").allTextContents()).slice(0, -1);
}

/** Types a line at an example's last prompt. */
export async function enter(example, text) {
  await example.getByRole("textbox").last().fill(text);
  await example.page().keyboard.press("Enter");
}

/** Replaces the text of the editor in a playground or an exercise. */
export async function write(element, text) {
  await element.locator(".cm-content").click();
  await element.page().keyboard.press("ControlOrMeta+a");
  await element.page().keyboard.insertText(text);
}

export async function written(element) {
  return (await element.locator(".cm-line:not(:has(.cm-placeholder))").allTextContents()).join(
    "\n",
  );
}

/** What the playground's first or second stage has said. */
export function printed(playground, pane = 0) {
  return playground.getByRole("log").nth(pane).locator("samp").allTextContents();
}

export function status(element) {
  return element.getByRole("status").first().textContent();
}

/** The lines of the terminal, once one of them has this text. */
export async function screen(element, text) {
  await element.locator(".xterm-rows > div", { hasText: text }).first().waitFor();
  return element.locator(".xterm-rows > div").allTextContents();
}
