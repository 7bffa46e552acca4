// The reader's work is kept: over a reload, a link, a second tab, and storage that fails.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import {
  answers,
  exercise,
  first,
  press,
  settled,
  start,
  status,
  write,
  written,
} from "./browser.js";

const { open, close } = await start();
after(close);

const SOLUTION = ": VALID? ['] C@ CATCH NIP 0= ;";
const go = (page, path) => page.goto(new URL(path, page.url()).href);

async function exported(page, name) {
  const button = page.getByRole("button", { name, exact: true });
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path(), "utf8");
}

async function imported(page, text) {
  const work = await first(page, ".work");
  await work.getByRole("status").evaluate((element) => element.replaceChildren());
  await work
    .locator("input")
    .setInputFiles({ name: "w.json", mimeType: "text/plain", buffer: Buffer.from(text) });
  return work.getByRole("status").getByText("imported").textContent();
}

test("an edited example outlasts a reload, until it is reset", async (t) => {
  const page = await open(t, "start.html");
  await (await first(page)).getByLabel("Line 2").fill(": 2 5 ;");
  await page.reload();
  await press(await first(page), "Run");
  assert.deepEqual(await answers(await first(page)), ["4 ok\n", "ok\n", "10 ok\n"]);
  await press(await first(page), "Reset");
  await page.reload();
  assert.deepEqual(await answers(await first(page)), ["4 ok\n", "ok\n", "6 ok\n"]);
});

test("answers and progress are kept, exported, erased and imported", async (t) => {
  const page = await open(t, "exceptions.html");
  await write(await exercise(page), SOLUTION);
  await press(await exercise(page), "Check");
  await page.getByLabel("I have read this chapter").check();
  await go(page, "work.html");
  const row = (await first(page, ".work")).getByRole("row").last();
  assert.match(await row.textContent(), /^CATCH and THROW✓1 of \d$/);
  assert.match(await page.locator("#mdbook-sidebar .done").textContent(), /read, 1\/\d solved/);

  const file = await exported(page, "Export");
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Erase all" }).click();
  await page.reload();
  await page.getByText("You have marked no chapter").waitFor();
  assert.equal(await imported(page, file), "Items imported: 2.");
  await go(page, "exceptions.html");
  assert.equal(await written(await exercise(page)), SOLUTION);
  assert.equal(await status(await exercise(page)), "Solved: every case passes");
  assert.ok(await page.getByLabel("I have read this chapter").isChecked());

  await write(await exercise(page), ": VALID? newer ;");
  await go(page, "work.html");
  assert.match(await imported(page, file), /1 differed from yours/);
  await page.getByText("(imported)").waitFor();
  assert.deepEqual(await page.locator(".work pre").allTextContents(), [
    ": VALID? newer ;",
    SOLUTION,
  ]);
});

test("work of the first version opens, and a file that is not work changes nothing", async (t) => {
  const page = await open(t, "work.html");
  const file = (version, items) => JSON.stringify({ format: "transforth-work", version, items });
  const good = { title: "<img src=x>", text: "<b>1</b> .", stage: "stage2", time: 1 };
  for (const [text, complaint] of [
    ["{", /not work/],
    ["null", /not work/],
    [file(2, {}), /later edition/],
    [file(1, { "program/a": good, "program/b": { title: "b", text: 5 } }), /program\/b is damaged/],
  ]) {
    assert.match(await imported(page, text), complaint);
  }
  assert.equal(
    await page.evaluate(() => Object.keys(localStorage).filter((it) => it.startsWith("t")).length),
    0,
  );

  const answer = { title: "CATCH and THROW", text: SOLUTION };
  await imported(page, file(1, { "program/a": good, "exercise/exceptions/9dfd0fda": answer }));
  await page.getByText("<img src=x> (program)").waitFor();
  await go(page, "playground.html");
  const example = await first(page, ".repl");
  assert.deepEqual(
    [await written(example), await example.getAttribute("data-stage")],
    [good.text, "stage2"],
  );
  await go(page, "exceptions.html");
  assert.equal(await written(await exercise(page)), SOLUTION);
});

test("a link or a sample never takes the place of the reader's program", async (t) => {
  const page = await open(t, "playground.html");
  const example = await first(page, ".repl");
  const choose = (label) => example.getByLabel("Program").first().selectOption({ label });
  await press(example, "New");
  await write(example, "1 mine");
  await press(example, "Share");
  await write(example, "2 mine");
  await page.reload();
  assert.equal(await written(await settled(example)), "2 mine");

  await go(page, "#stage=stage1&code=theirs");
  await example.locator(".cm-line", { hasText: "theirs" }).waitFor();
  await write(example, "theirs, changed");
  await page.waitForURL(/html$/);
  await page.reload();
  assert.equal(await written(await settled(example)), "theirs, changed");
  await choose("Primes");
  await choose("Untitled");
  assert.equal(await written(example), "2 mine");
  page.once("dialog", (dialog) => dialog.accept());
  await press(example, "Delete");
  assert.equal(await written(example), "theirs, changed");
});

test("a second tab follows the first, and writes over nothing", async (t) => {
  const page = await open(t, "exceptions.html");
  const other = await page.context().newPage();
  await other.goto(page.url());
  await write(await exercise(other, 1), "second");
  await write(await exercise(page), "first");
  await (await exercise(other)).getByText("first").waitFor();
  await page.reload();
  assert.deepEqual(
    [await written(await exercise(page)), await written(await exercise(page, 1))],
    ["first", "second"],
  );
});

test("storage that is full or refused loses nothing in the page, and says so", async (t) => {
  const fill = () => {
    for (let size = 1 << 23; size; size >>= 1) {
      try {
        localStorage.setItem(`ballast${size}`, "x".repeat(size));
      } catch {
        // A smaller piece may fit.
      }
    }
  };
  const refuse = () =>
    Object.defineProperty(globalThis, "localStorage", { get: () => JSON.parse("refused") });
  for (const script of [fill, refuse]) {
    const page = await open(t, "playground.html", { script });
    const example = await first(page, ".repl");
    assert.equal(await page.getByRole("alert").count(), 0);
    await write(example, ": PRECIOUS ;");
    assert.match(await page.getByRole("alert").textContent(), /only in this page/);
    assert.ok((await page.getByRole("alert").boundingBox()).y < page.viewportSize().height);
    await example.getByLabel("Program").first().selectOption({ label: "Primes" });
    await example.getByLabel("Program").first().selectOption({ index: 0 });
    assert.equal(await written(example), ": PRECIOUS ;");
    const { items } = JSON.parse(await exported(page, "Export it"));
    assert.deepEqual(
      Object.values(items).map(({ text }) => text),
      [": PRECIOUS ;"],
    );
  }
});
