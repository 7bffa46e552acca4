// The main path, in a second browser. Playwright drives only a Firefox of its own making.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import puppeteer from "puppeteer-core";
import { find, serve } from "./browser.js";

const executablePath = find("firefox-esr", "FIREFOX");
const browser = await puppeteer.launch({ browser: "firefox", executablePath });
after(() => browser.close());
const { site, server } = await serve();
after(() => server.kill());

async function open(t, path) {
  const [page, errors] = [await browser.newPage(), []];
  page.on("pageerror", (error) => errors.push(error.message));
  t.after(() => page.close().then(() => assert.deepEqual(errors, [])));
  await page.goto(new URL(path, site).href);
  return page;
}

/** The text of the first such element, once it has this in it. */
async function textOf(page, selector, part) {
  const look = (selector, part) => {
    const text = globalThis.document.querySelector(selector)?.textContent;
    return text?.includes(part) && text;
  };
  return (await page.waitForFunction(look, {}, selector, part)).jsonValue();
}

const press = (page, within, name) => page.locator(`${within} button::-p-text(${name})`).click();

test("an example runs and steps, and an answer is checked and kept", async (t) => {
  const page = await open(t, "exceptions.html");
  await page.locator(".example .entry:last-of-type textarea").click();
  await page.keyboard.type("6 7 * .\n");
  assert.match(await textOf(page, ".example .session", "42"), /6 7 \* \.42 ok/);
  await press(page, ".example", "Step");
  assert.match(await textOf(page, ".example .status", "."), /^: begins /);

  const answer = ": VALID? ['] C@ CATCH NIP 0= ;";
  const reach = async () => (await page.waitForSelector(".exercise .live")).scrollIntoView();
  await reach();
  await page.locator(".exercise .cm-content").click();
  await page.keyboard.type(answer);
  await press(page, ".exercise", "Check");
  await textOf(page, ".exercise .status", "Solved");
  await page.reload();
  await reach();
  assert.equal(await textOf(page, ".exercise .cm-content", "VALID?"), answer);
});

test("a link opens in the playground, and Snake can be played there", async (t) => {
  const page = await open(t, "playground.html#stage=stage3&code=%3A+SQ+DUP+*+%3B%0A7+SQ+.");
  assert.equal(await textOf(page, ".printout samp", "ok"), "49 ok\n");
  const snake = await page.$eval("optgroup option:last-child", (option) => option.value);
  await page.select(".repl select", snake);
  await textOf(page, ".xterm-rows", "steer");
  await page.click(".screen");
  await page.keyboard.press("ArrowUp");
  await textOf(page, ".xterm-rows", "over");
  assert.equal((await textOf(page, ".xterm-rows > :nth-child(2)", "@")).indexOf("@"), 5);
});
