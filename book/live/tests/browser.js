// Serves the live book as a reader would, and opens it in Chromium.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export const checkout = join(import.meta.dirname, "../../..");

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return (
    process.env.CHROMIUM ?? onPath.find(existsSync) ?? assert.fail("set CHROMIUM to a browser")
  );
}

export async function start() {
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
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });

  /** Opens a page for one test, which fails if the page has an error or asks another site. */
  async function open(test, path, settings = {}) {
    const [context, complaints] = [await browser.newContext(settings), []];
    const page = await context.newPage();
    page.on("pageerror", (error) => complaints.push(error.message));
    await context.route(
      (url) => !url.href.startsWith(site),
      (route) => (complaints.push(route.request().url()), route.abort()),
    );
    test.after(() => context.close().then(() => assert.deepEqual(complaints, [])));
    await page.goto(new URL(path, site).href);
    return page;
  }
  return { open, close: () => browser.close().finally(() => server.kill()) };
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

/** The answers, one a typed line. */
export async function answers(example) {
  const texts = await example.locator(".session").first().locator("samp").allTextContents();
  return texts.slice(0, -1);
}

/** Types a line at the last prompt. */
export async function enter(example, text) {
  await example.locator(".session").first().getByRole("textbox").last().fill(text);
  await example.page().keyboard.press("Enter");
}
