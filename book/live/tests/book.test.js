import assert from "node:assert/strict";
import { readdirSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { ask, STAGES } from "../script/protocol.js";
import { answers, checkout, enter, press, settled, start } from "./browser.js";

const { open, close } = await start();
after(close);

const first = (page, selector = ".example") => settled(page.locator(selector).first());
const playground = async (t, fields, settings) =>
  first(await open(t, `playground.html#${new URLSearchParams(fields)}`, settings), ".repl");
const panel = (example, name) => example.getByRole("region", { name, exact: true });
const marks = (example, name) => panel(example, name).locator("mark").allTextContents();

async function stepTo(example, word) {
  for (
    let steps = 0;
    !(await example.getByRole("status").textContent()).endsWith(`after ${word}`);
    steps++
  ) {
    assert.ok(steps < 20, `${word} never ran`);
    await press(example, "Step");
  }
}

test("every transcript runs in its page, and says what it said in the terminal", async (t) => {
  const pages = readdirSync(join(checkout, "target/book")).filter((name) => name.endsWith(".html"));
  const [page, squeeze] = [await open(t, "start.html"), (text) => text.replace(/ +$/gm, "").trim()];
  let count = 0;
  for (const name of pages.filter((name) => name !== "print.html")) {
    await page.goto(new URL(name, page.url()).href);
    for (const example of await page.locator(".example").all()) {
      await press(await settled(example), "Run");
      const written = JSON.parse(await example.getAttribute("data-lines"));
      assert.deepEqual(
        (await answers(example)).map((answer) => answer.replace(/ +$/gm, "")),
        written.map(({ output }) => output),
        name,
      );
      if ((await example.getAttribute("data-predict")) === null) {
        const shown = await example
          .locator(".entry, samp")
          .evaluateAll((parts) =>
            parts
              .slice(0, -2)
              .map((part) =>
                part.matches("samp")
                  ? part.textContent
                  : `${part.textContent}${part.querySelector("textarea").value}\n`,
              ),
          );
        assert.equal(
          squeeze(shown.join("")),
          squeeze(await example.locator(".checked").textContent()),
        );
      }
      count++;
    }
  }
  assert.ok(count > 100, `only ${count} transcripts`);
});

test("an example can be edited, continued and reset", async (t) => {
  const page = await open(t, "start.html");
  const example = await first(page, '.example[data-stage="stage1"]');
  await example.getByLabel("Line 2").fill(": TWICE 3 * ;");
  await press(example, "Run");
  assert.deepEqual(await answers(example), ["42 ok\n", "ok\n", "63 ok\n"]);

  const next = page.locator(".example[data-continue]");
  await enter(next, "1 TWICE . TWISE");
  assert.match(
    (await answers(await settled(next))).at(-1),
    /^3 \nerror: unknown word `TWISE`.*did you mean `TWICE`/s,
  );
  await press(example, "Reset");
  assert.equal(await example.getByLabel("Line 2").inputValue(), ": TWICE 2 * ;");
  assert.deepEqual(await answers(example), ["42 ok\n", "ok\n", "42 ok\n"]);
});

test("stepping goes both ways, and marks what changed", async (t) => {
  const example = await playground(t, { stage: "stage1", code: "2 3 +\n." });
  await stepTo(example, "+");
  assert.deepEqual(await marks(example, "Data stack"), ["5"]);
  await press(example, "Back");
  assert.deepEqual(await panel(example, "Data stack").locator("td").allTextContents(), [
    "1",
    "3",
    "0",
    "2",
  ]);
  assert.deepEqual(await marks(example, "Data stack"), ["1", "3"]);
  await stepTo(example, ".");
  await press(example, "Step");
  assert.equal(await example.getByRole("status").textContent(), "at the end");
  assert.deepEqual(await answers(example), ["ok [5]\n", "5 ok\n"]);
});

test("each stage shows its machine in its own terms", async (t) => {
  const code = "VARIABLE X : F 258 X ! ; F";
  for (const [stage, word, title, change] of [
    ["stage2", "!", "Records", "258"],
    ["stage3", "!", "Memory", "int 258"],
    ["stage4", "!", "Memory", "02 01 00 00 00 00 00 00"],
    ["stage5", "!", "Registers", "F+32"],
    ["stage6", "!", "Memory", "EXIT ← ip"],
    ["tiny", "F", "Memory", "0102"],
  ]) {
    const example = await playground(t, { stage, code });
    await stepTo(example, word);
    assert.ok(
      (await marks(example, title)).includes(change),
      `${stage}: ${await marks(example, title)}`,
    );
    assert.equal(await panel(example, "Registers").count(), stage < "stage4" ? 0 : 1);
    await example.page().close();
  }
});

test("an endless loop can be stopped, and the session goes on", async (t) => {
  for (const stage of ["stage3", "stage6"]) {
    const example = await playground(t, { stage });
    await enter(example, ": KEPT 7 ; : SPIN BEGIN AGAIN ; SPIN");
    await example.page().waitForTimeout(500);
    assert.equal(await example.getAttribute("data-state"), "running");
    await press(example, "Stop");
    assert.match((await answers(example))[0], /^error: interrupted/);
    await enter(example, "KEPT .");
    assert.equal((await answers(await settled(example)))[1], "7 ok\n");
  }
});

test("a flood of output ends by itself", async (t) => {
  const example = await playground(t, { stage: "stage4", code: ": F BEGIN 1 . AGAIN ; F\n2 ." });
  const [flood, next] = await answers(example);
  assert.ok(flood.length < 51_000 && flood.includes("error: cannot write the output"));
  assert.equal(next, "2 ok\n");
});

test("it can be used with the keyboard alone", async (t) => {
  const example = await playground(t, { stage: "stage3" });
  const { keyboard } = example.page();
  await example.getByLabel("Line 1").focus();
  await keyboard.type("1 s/?\n");
  await settled(example);
  await keyboard.press("ArrowUp");
  for (const key of ["ArrowLeft", "End", "Backspace", "Backspace", "Backspace"])
    await keyboard.press(key);
  await keyboard.type(".\n: F BEGIN AGAIN ; F\n");
  await example.page().waitForTimeout(500);
  await keyboard.press("Escape");
  const [one, two] = await answers(await settled(example));
  assert.deepEqual([one, two.split("\n")[0]], ["1 ok\n", "error: interrupted"]);
  for (const key of ["Tab", "Tab", "Enter"]) await keyboard.press(key);
  assert.equal(await (await settled(example)).getByRole("status").textContent(), "step 1: after 1");
});

test("an exercise checks the answer", async (t) => {
  const exercise = await first(await open(t, "exceptions.html"), ".exercise");
  await exercise.getByLabel("Your answer").fill(": VALID? DROP TRUE ;");
  await press(exercise, "Check");
  assert.match(
    await exercise.textContent(),
    /expected {2}"-1 0 0 "\nactual {4}"-1 -1 0 ".*Not yet: 0 of 1/s,
  );
  await exercise.getByLabel("Your answer").fill(": VALID?\n  ['] C@ CATCH NIP 0= ; \\ done");
  await press(exercise, "Check");
  assert.equal(await exercise.getByRole("status").textContent(), "Solved: every case passes");
});

test("a step of a project starts from the steps before it", async (t) => {
  const step = await settled((await open(t, "projects/stage3.html")).locator(".exercise").nth(2));
  await step.getByLabel("Your answer").fill(": SUPER METHOD @ COMPILE, ; IMMEDIATE");
  await press(step, "Check");
  assert.equal(await step.getByRole("status").textContent(), "Solved: every case passes");
});

test("a shared link restores the code and both stages, as text", async (t) => {
  const markup = "<img/src=x/onerror=document.write(1)>&amp;+#%";
  const example = await playground(t, { stage: "stage3" });
  await example.getByLabel("Beside it").selectOption("stage1");
  await enter(await settled(example), `VARIABLE ${markup}\n." ${markup}"`);
  await press(await settled(example), "Share");

  const page = await open(t, await example.getByLabel("Link to this code").inputValue());
  const copy = await first(page, ".repl");
  assert.deepEqual(await answers(copy), ["ok\n", `${markup} ok\n`]);
  assert.match(
    await copy.locator(".session").last().textContent(),
    /`VARIABLE` arrives in stage 2/,
  );
  await stepTo(copy, "VARIABLE");
  assert.ok((await marks(copy, "Names")).includes(markup));
  assert.equal(await page.locator("main img").count(), 0);
});

test("a link that makes no sense opens an ordinary playground", async (t) => {
  const example = await first(
    await open(t, "playground.html#stage=<b>&beside=9&code=%E0%A4%A"),
    ".repl",
  );
  assert.equal(await example.getAttribute("data-stage"), "stage6");
  assert.match((await answers(example))[0], /^error: unknown word/);
});

test("the table filters, compares, and leads to the playground", async (t) => {
  const page = await open(t, "cases.html");
  const table = await first(page, ".case-table");
  await table.getByLabel("Diff from").selectOption("stage1");
  await table.getByRole("combobox").last().selectOption("stage2");
  const counts = readFileSync(join(checkout, "README.md"), "utf8").match(
    /stage1 -> stage2: (.*)/,
  )[1];
  assert.equal(await table.getByRole("status").textContent(), counts);
  await table.getByLabel("Filter").fill("x 42 x ! x ?");
  await table.getByRole("link", { name: "VARIABLE X 42 X ! X ?", exact: true }).click();
  await page.waitForURL(/playground/);
  const example = await first(page, ".repl");
  assert.match((await answers(example))[0], /unknown word `VARIABLE`/);
  assert.equal(await example.locator("samp").last().textContent(), "42 ok\n");
});

test("nothing is wider than a phone", async (t) => {
  const phone = { viewport: { width: 360, height: 700 }, colorScheme: "dark" };
  const example = await playground(
    t,
    { stage: "stage4", beside: "tiny", code: ": F DUP * ; 3 F OOPS" },
    phone,
  );
  await stepTo(example, "*");
  const table = await first(await open(t, "cases.html", phone), ".case-table");
  for (const part of [example, table]) {
    assert.ok(await part.evaluate((element) => element.scrollWidth <= element.clientWidth));
  }
});

test("without a script, and in print, the checked transcripts stand", async (t) => {
  const plain = await open(t, "start.html", { javaScriptEnabled: false });
  const printed = await open(t, "start.html");
  await first(printed);
  assert.equal(await printed.locator(".example pre").first().isVisible(), false);
  await printed.emulateMedia({ media: "print" });
  for (const page of [plain, printed]) {
    assert.match(await page.locator(".example").first().innerText(), /> 2 2 \+ \.\n4 ok/);
    assert.equal(await page.getByRole("button", { name: "Run" }).count(), 0);
  }
});

test("the WebAssembly is small, and gives the native result for every case", async () => {
  const bytes = readFileSync(join(checkout, "target/book/live/stages.wasm"));
  assert.ok(gzipSync(bytes).length < 1_000_000);
  const { instance } = await WebAssembly.instantiate(bytes, { page: { now: Date.now } });
  const table = JSON.parse(readFileSync(join(checkout, "target/book/live/table.json"))).cases;
  const cases = table.map(({ line }) => line).join("\n");
  for (const stage of STAGES) {
    const { value } = ask(instance.exports, { do: "check", stage, given: "", cases });
    const differing = value.filter(
      ({ actual }, index) => actual !== table[index].results[stage][1],
    );
    assert.deepEqual([stage, value.length, differing], [stage, table.length, []]);
  }
});

test("a listing is coloured and has its label above it, and a figure is drawn", async (t) => {
  const page = await open(t, "variables.html");
  const label = page.locator(".above", { hasText: "forth/variables.fth" });
  const listing = label.locator("+ pre");
  assert.deepEqual(await listing.locator(".defined").allTextContents(), ["?", "+!"]);
  assert.match(await listing.locator(".remark").first().textContent(), /^\( .* \)$/);
  const figure = page.locator("main img").first();
  assert.ok((await figure.evaluate((image) => image.naturalWidth)) > 300);
});

test("a page loads again when a chapter is saved", async (t) => {
  const page = await open(t, "start.html");
  await first(page);
  const loaded = page.waitForEvent("load");
  utimesSync(join(checkout, "book/src/start.md"), new Date(), new Date());
  await loaded;
  assert.deepEqual(await answers(await first(page)), ["4 ok\n", "ok\n", "6 ok\n"]);
});
