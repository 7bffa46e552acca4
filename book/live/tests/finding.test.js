// Finding things: words by the search, the filter and the prose, and source by its listings.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { checkout, start } from "./browser.js";

const { open, close } = await start();
after(close);

async function search(page, query) {
  await page.getByRole("button", { name: "Toggle Searchbar" }).click();
  await page.locator("#mdbook-searchbar").pressSequentially(query);
  const hit = page.getByRole("list", { name: "Forth words" }).getByRole("listitem").first();
  await hit.getByText(`${query.toUpperCase()} (`).waitFor();
  return hit;
}

const marked = (page) => page.locator("tr:has(a:target) code").first().textContent();

test("a search for a word leads to its entry, and to the section that builds it", async (t) => {
  for (const [word, chapter, definition] of [
    ["DOES>", "Words that make words", ": DOES>"],
    ["if", "IF is just a word", ": IF "],
    ["@", "Variables without memory", 'define("@"'],
    ['."', "The source of stage 3", 'immediate(".\\""'],
    ["<#", "Numbers as text", ": <# "],
  ]) {
    const page = await open(t, "course/core.html");
    await (await search(page, word)).getByRole("link").first().click();
    await page.waitForURL(/appendix\/words/);
    assert.equal(await marked(page), word.toUpperCase());

    await (await search(page, word)).getByRole("link", { name: chapter }).click();
    await page.getByRole("heading", { name: chapter, level: 1 }).waitFor();
    const section = await page.locator("h2:target").evaluate((heading) => {
      let [text, next] = ["", heading];
      while ((next = next.nextElementSibling) && !next.matches("h2")) text += next.textContent;
      return text;
    });
    assert.ok(section.includes(definition), `${word} is not built there`);
  }
});

test("the search finds words in a book that is opened from the disk", async (t) => {
  const page = await open(t, "start.html");
  await page.context().unrouteAll();
  await page.goto(pathToFileURL(join(checkout, "target/book/appendix/table.html")).href);
  assert.match(await (await search(page, "+!")).textContent(), /Variables without memory/);
});

test("Appendix A can be filtered by name and by meaning", async (t) => {
  const page = await open(t, "appendix/words.html");
  const names = () => page.locator("main tr:visible td:first-child code").allTextContents();
  const all = await names();
  await page.getByLabel("Filter").fill("!");
  assert.deepEqual(
    await names(),
    all.filter((name) => name.includes("!")),
  );
  assert.equal(await page.getByRole("heading", { name: "From stage 1" }).isVisible(), false);
  await page.getByLabel("Filter").fill("rounding down");
  assert.ok((await names()).includes("/MOD") && !(await names()).includes("DUP"));
  await page.getByLabel("Filter").fill("<b>no such thing");
  assert.equal(await page.locator(".word-filter").getByRole("status").textContent(), "0 words");
  await page.getByLabel("Filter").fill("");
  assert.deepEqual(await names(), all);
});

test("a word in the prose leads to its entry, unless it is the chapter's own", async (t) => {
  const page = await open(t, "threads.html");
  assert.equal(await page.locator("a.word", { hasText: "SKIP" }).count(), 0);
  await page.locator("a.word", { hasText: /^R>$/ }).first().click();
  await page.waitForURL(/appendix\/words/);
  assert.equal(await marked(page), "R>");
});

test("a listing leads to its place in the source, and that leads back", async (t) => {
  const page = await open(t, "definitions.html");
  const label = page.locator(".above:has(+ pre:has-text('fn remove_newest'))");
  await label.getByRole("link").click();
  const piece = page.locator(".piece:has(:target)");
  assert.match(await piece.locator("code").textContent(), /^ *\/\/\/ Removes a word and/);
  assert.ok((await piece.locator(".hljs-keyword").count()) > 0);
  const [numbers, code] = await Promise.all(
    [".numbers span", "code"].map((part) => piece.locator(part).last().boundingBox()),
  );
  assert.ok(Math.abs(numbers.y + numbers.height - code.y - code.height) < 2);
  await piece.getByRole("link").click();
  await page.waitForURL(/definitions\.html#forgetting$/);
});
