import assert from "node:assert/strict";
import { readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { ask, STAGES } from "../script/protocol.js";
import {
  answers,
  chapters,
  checkout,
  enter,
  exercise,
  first,
  press,
  printed,
  settled,
  stages,
  start,
  status,
  write,
} from "./browser.js";

const { open, close } = await start();
after(close);

test("every transcript runs in its page, and says what it said in the terminal", async (t) => {
  const [page, squeeze] = [await open(t, "start.html"), (text) => text.replace(/ +$/gm, "").trim()];
  let count = 0;
  for (const name of chapters()) {
    await page.goto(new URL(`/${name}`, page.url()).href);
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
              .map((part) => (part.matches("samp") ? part.textContent : `${part.textContent}\n`)),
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

test("an endless loop can be stopped, and the session goes on", async (t) => {
  const page = await open(t, "start.html");
  for (const stage of ["stage3", "stage6"]) {
    const example = await first(page, `.example[data-stage="${stage}"]`);
    await enter(example, ": KEPT 7 ; : SPIN BEGIN AGAIN ; SPIN");
    await page.waitForTimeout(500);
    assert.equal(await example.getAttribute("data-state"), "running");
    await press(example, "Stop");
    assert.match((await answers(example)).at(-1), /^error: interrupted/);
    await enter(example, "KEPT .");
    assert.equal((await answers(await settled(example))).at(-1), "7 ok\n");
  }
});

test("an example can be used with the keyboard alone", async (t) => {
  const example = await first(await open(t, "start.html"));
  const { keyboard } = example.page();
  await example.getByLabel("Line 4").focus();
  await keyboard.type("1 s/?\n");
  await settled(example);
  await keyboard.press("ArrowUp");
  for (const key of ["ArrowLeft", "End", "Backspace", "Backspace", "Backspace"])
    await keyboard.press(key);
  await keyboard.type(".\n: F BEGIN AGAIN ; F\n");
  await example.page().waitForTimeout(500);
  await keyboard.press("Escape");
  const [one, two] = (await answers(await settled(example))).slice(3);
  assert.deepEqual([one, two.split("\n")[0]], ["1 ok\n", "error: interrupted"]);
  for (const key of ["Tab", "Tab", "Enter"]) await keyboard.press(key);
  assert.equal(await status(await settled(example)), "2 leaves 2.");
});

test("an exercise checks the answer, and an arrow then stays in the chapter", async (t) => {
  const page = await open(t, "exceptions.html");
  const element = await exercise(page);
  await write(element, ": VALID? DROP TRUE ;");
  await press(element, "Check");
  assert.match(
    await element.textContent(),
    /Not yet: 0 of 1.*expected {2}"-1 0 0 "\nactual {4}"-1 -1 0 "/s,
  );
  await page.keyboard.press("ArrowRight");
  await write(element, ": VALID?\n  ['] C@ CATCH NIP 0= ; \\ done");
  for (const key of ["ArrowRight", "s", "Control+Enter"]) await page.keyboard.press(key);
  assert.equal(await status(await settled(element)), "Solved: every case passes");
  assert.match(page.url(), /exceptions.html$/);
});

test("an error in an answer is shown as itself, and in its place", async (t) => {
  const element = await exercise(await open(t, "exceptions.html"));
  for (const [answer, place, message] of [
    [": ONE 1 ;\n: VALID? DROP TRUE", ":", /input ends inside a definition\n --> <input>:2:1/],
    [": VALID? DROP ( oops ;", "(", /error: .*`\)`/],
    ["( é😀 ) : VALID? DORP ;", "DORP", /unknown word `DORP`.*`DROP`/s],
    [": F BEGIN AGAIN ; F", "F", /step budget/],
  ]) {
    await write(element, answer);
    await press(element, "Check");
    assert.match(await element.locator("samp").textContent(), message);
    assert.equal((await element.locator(".cm-lintRange-error").allTextContents()).join(""), place);
  }
});

test("a step of a project starts from the steps before it", async (t) => {
  const step = await exercise(await open(t, "projects/stage3.html"), 2);
  await write(step, ": SUPER METHOD @ COMPILE, ; IMMEDIATE");
  await press(step, "Check");
  assert.equal(await status(step), "Solved: every case passes");
});

test("the book's own solution to each exercise is accepted", async (t) => {
  const [page, { exports }] = [
    await open(t, "start.html", { javaScriptEnabled: false }),
    await stages(),
  ];
  let count = 0;
  for (const name of chapters()) {
    await page.goto(new URL(`/${name}`, page.url()).href);
    const all = await page
      .locator(".exercise")
      .evaluateAll((exercises) =>
        exercises.map((it) => [
          { ...it.dataset },
          it.nextElementSibling.querySelector("pre").textContent,
        ]),
      );
    for (const [{ stage, given, cases, id }, solution] of all) {
      const { value } = ask(exports, {
        do: "check",
        stage,
        given,
        answer: solution.split("\n"),
        cases,
      });
      assert.deepEqual(
        [id, value.refusal, value.verdicts.filter((it) => !it.passed)],
        [id, undefined, []],
      );
      count++;
    }
  }
  assert.ok(count > 100, `only ${count} exercises`);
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
  assert.match((await printed(example))[0], /unknown word `VARIABLE`/);
  assert.deepEqual(await printed(example, 1), ["42 ok\n"]);
});

test("to point at a line of stage 7's output marks what belongs with it", async (t) => {
  const sides = (await open(t, "sides.html")).locator(".sides").first();
  const marked = async (name) =>
    (await sides.getByRole("region", { name }).locator(".marked").allTextContents()).join();
  await sides.getByRole("button", { name: "-" }).focus();
  assert.match(await marked("Cranelift IR"), /^6 +v\d+ = isub v\d+, v\d+$/);
  assert.match(await marked("x86-64"), /^6 +sub %/);
  await sides.getByRole("region", { name: "x86-64" }).getByText("imul").last().hover();
  assert.equal(await marked("Thread"), "5*");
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

test("the WebAssembly gives the native result for every case", async () => {
  const instance = await stages();
  const table = JSON.parse(readFileSync(join(checkout, "target/book/live/table.json"))).cases;
  const cases = table.map(({ line }) => line).join("\n");
  for (const stage of STAGES) {
    const { value } = ask(instance.exports, { do: "check", stage, given: "", answer: [], cases });
    const differing = value.verdicts.filter(
      ({ actual }, index) => actual !== table[index].results[stage][1],
    );
    assert.deepEqual([stage, value.verdicts.length, differing], [stage, table.length, []]);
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
