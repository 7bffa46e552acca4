// Step: what it marks, what it says, and where it goes.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { ask, STAGES } from "../script/protocol.js";
import { chapters, first, press, printed, settled, stages, start, status } from "./browser.js";

const { open, playground, close } = await start();
after(close);

const panel = (example, name) => example.getByRole("region", { name, exact: true });
const marks = (example, name) => panel(example, name).locator("mark").allTextContents();

async function stepTo(example, sentence, button = "Step") {
  for (let steps = 0; !sentence.test(await status(example)); steps++) {
    assert.ok(steps < 30, `never said ${sentence}`);
    await press(example, steps ? button : "Step");
  }
}

/** The moments of a run, with the source's marked word as text and column. */
function* walk({ exports }, program, go) {
  const texts = [...program.before, ...program.lines].map(({ text }) => text);
  for (let number = 0; ;) {
    const { value, error } = ask(exports, { do: "step", program, number, go });
    assert.equal(error, undefined);
    if (/^(At the end|The run is too long)/.test(value.sentence)) return;
    const { word } = value;
    yield { ...value, word: word && `${texts[word.line].slice(word.from, word.to)}@${word.from}` };
    number = value.number;
  }
}

const wasm = await stages();
const run = (stage, code, go = "into") => [
  ...walk(
    wasm,
    { stage, given: "", before: [], lines: code.split("\n").map((text) => ({ text })) },
    go,
  ),
];

test("IF leaves a hole, and THEN fills it", async (t) => {
  for (const stage of ["stage3", "stage6", "tiny"]) {
    const example = await playground(t, { stage, code: ": F DUP 0< IF NEGATE THEN ;" });
    await stepTo(example, /^IF .*compiles 0BRANCH and a hole/, "Over");
    assert.equal(await example.locator("mark.now").textContent(), "IF");
    assert.deepEqual(await marks(example, "The code of F"), ["0BRANCH", "hole"]);
    assert.match((await marks(example, "Data stack")).join(), /\w+ \(a hole\)/);
    await press(example, "Over");
    await press(example, "Over");
    assert.match(await status(example), /^THEN .*fills the hole/);
    assert.match((await marks(example, "The code of F")).join(), /^to (5|\+40|\+10)$/);
    await example.page().close();
  }
});

test("the word that has run is marked where it was written, even if it has a twin", () => {
  const inner = (...what) =>
    run(...what).flatMap(({ word, caller }) => (caller && word ? [word] : []));
  for (const stage of STAGES.slice(0, -1)) {
    const words = inner(stage, ": G 1 + ;\n: F G 1 G ; 0 F");
    assert.deepEqual(words, ["1@4", "+@6", "G@4", "1@6", "1@4", "+@6", "G@8"], stage);
  }
  for (const stage of STAGES.slice(2, -1)) {
    const branches = inner(stage, ": F IF IF 1 THEN THEN 1 ; 0 1 F");
    assert.deepEqual(branches, ["IF@4", "IF@7", "1@22"], stage);
    assert.deepEqual(
      inner(stage, ": K CREATE 1 , DOES> @ 1 + ; K X\nX").slice(-3),
      ["@@21", "1@23", "+@25"],
      stage,
    );
  }
});

test("a sentence says what each step did", () => {
  for (const stage of ["stage4", "stage5", "stage6"]) {
    const said = run(stage, "VARIABLE X : F [ 2 ] LITERAL X ! ;\nF ' F DROP X ? OOPS");
    const sentences = said.map(({ sentence }) => sentence.replace(/\d{4,}/g, "N"));
    assert.deepEqual(sentences, [
      "`VARIABLE` defines `X`.",
      "`:` begins `F`.",
      "`[` is immediate, so it runs now: it stops compiling.",
      "`2` leaves `2`.",
      "`]` goes back to compiling.",
      "`LITERAL` is immediate, so it runs now: it takes `2`, and compiles `LIT` and `2`.",
      "`X` does not run: it is compiled into `F`.",
      "`!` does not run: it is compiled into `F`.",
      "`;` is immediate, so it runs now: it compiles `EXIT`, and ends `F`.",
      "A call begins, and in `F`, `2` leaves `2`.",
      "In `F`, `X` leaves `N (X)`.",
      "In `F`, `!` takes `2 N (X)` and writes to `X`.",
      "`F` returns: in all, it writes to `X`.",
      "`'` leaves `N (the token of F)`.",
      "`DROP` takes `N (the token of F)`.",
      "`X` leaves `N (X)`.",
      "`?` takes `N (X)` and prints `2`.",
      "`OOPS` fails: unknown word `OOPS`.",
    ]);
  }
});

test("a sentence is true in a loop, and in a word that something else has entered", () => {
  const inner = (code) =>
    run("stage6", code).flatMap(({ sentence, caller }) => (caller ? [sentence] : []));
  const loop = inner(": F 2 0 DO I . CR LOOP ; F").slice(2);
  assert.deepEqual(loop.slice(0, 3).concat(loop.slice(6)), [
    "In `F`, `(DO)` takes `2 0` and changes the return stack.",
    "In `F`, `I` leaves `0`.",
    "In `F`, `.` takes `0` and prints `0`.",
    "In `F`, `.` takes `1` and prints `1`.",
    "In `F`, `CR` prints white space.",
    "In `F`, `LOOP-BRANCH` does not jump, and changes the return stack.",
    "In `F`, `UNLOOP` changes the return stack.",
  ]);
  assert.equal(
    inner(": K CREATE , DOES> @ ; 5 K X X").at(-1),
    "A call begins, and in `K`, `@` runs, and `5` is then on top.",
  );
  assert.deepEqual(inner(": T 1 THROW ; ' T CATCH"), [
    "A call begins, and in `T`, `1` runs, and `1` is then on top.",
    "In `T`, `THROW` jumps back to the newest `CATCH`, and changes the return stack.",
  ]);
});

test("a sentence has all the arguments, the word that failed, and the hole of a LEAVE", () => {
  const said = (stage, code) => run(stage, code).map(({ sentence }) => sentence);
  for (const stage of STAGES.slice(0, -1)) {
    assert.equal(said(stage, "5 1 *").at(-1), "`*` takes `5 1` and leaves `5`.");
    const { sentence, word } = run(stage, ": A 1 0 / 5 ; A").at(-1);
    assert.deepEqual([sentence, word], ["In `A`, `/` fails: division by zero.", "/@8"]);
  }
  for (const stage of STAGES.slice(2, -1)) {
    assert.match(said(stage, ": F 1 0 DO LEAVE LOOP ;")[4], /`BRANCH` and a hole/, stage);
  }
  assert.match(said("stage6", ': F ." hi" ;')[1], /`2` and `"hi"`/);
  assert.equal(said("stage6", "1.5E 2E F+").at(-1), "`F+` leaves `3.5` on top of the float stack.");
});

test("a sentence says how a word has ended: early, or by a fault that was caught", () => {
  const said = (stage, code) => run(stage, code).map(({ sentence }) => sentence);
  const early = ": F IF 2 EXIT THEN 3 ; 1 F 0 F";
  assert.ok(said("stage3", early).includes("In `F`, `EXIT` jumps to the end of the list."));
  for (const stage of ["stage4", "stage5", "stage6"]) {
    assert.deepEqual(
      said(stage, early).filter((sentence) => sentence.includes("returns")),
      [
        "`F` returns early, by the `EXIT` at +32: in all, it takes `1` and leaves `2`.",
        "`F` returns: in all, it takes `0` and leaves `3`.",
      ],
    );
  }
  const { sentence, word } = run("stage6", ": T 1 0 / ; ' T CATCH").at(-1);
  assert.match(sentence, /^In `T`, `\/` fails, and `CATCH` catches the fault: .* leaves `-10`.$/);
  assert.equal(word, "/@8");
  assert.match(said("stage6", ": T 1 ; ' T CATCH").at(-1), /^`CATCH` returns: .* leaves `1 0`.$/);
  assert.doesNotMatch(said("stage6", ": T THROW 1 ; 0 ' T CATCH").join(), /jumps|fails/);
});

test("over, out and back, by button and by arrow, and the chapter stays", async (t) => {
  const example = await playground(t, { stage: "stage1", code: ": G 1 + ; : F G G ;\n5 F ." });
  const { keyboard } = example.page();
  await stepTo(example, /in G, 1/);
  assert.equal(await example.locator("mark.caller").textContent(), "F");
  await press(example, "Out");
  assert.equal(await status(example), "G returns: in all, it takes 5 and leaves 6.");
  await press(example, "Over");
  assert.deepEqual(await marks(example, "Data stack"), ["7"]);
  await press(example, "Back");
  assert.equal(await status(example), "In G, + takes 6 1 and leaves 7.");
  for (const key of ["ArrowLeft", "ArrowUp", "ArrowDown", "ArrowRight", "ArrowRight", "ArrowRight"])
    await keyboard.press(key);
  assert.equal(await status(await settled(example)), "At the end.");
  assert.deepEqual(await printed(example), ["7 ok\n"]);
  assert.match(example.page().url(), /playground/);
});

test("each stage shows its machine in its own terms, with names", async (t) => {
  const code = "VARIABLE X : F 258 X ! ; F";
  for (const [stage, title, change, named] of [
    ["stage2", "Records", "258", "258 X !"],
    ["stage3", "Memory", "int 258", "258  X  !"],
    ["stage4", "Memory", "02 01 00 00 00 00 00 00", "LIT"],
    ["stage5", "Registers", "F+32", "F+32"],
    ["stage6", "Memory", "EXIT ← ip", "X"],
  ]) {
    const example = await playground(t, { stage, code });
    await stepTo(example, /^In F, !/);
    assert.ok((await marks(example, title)).includes(change), stage);
    assert.ok((await panel(example, title).locator("td").allTextContents()).includes(named), stage);
    await example.page().close();
  }
});

test("tiny steps by instruction", async (t) => {
  const example = await playground(t, { stage: "tiny", code: "2 ." });
  await press(example, "Step");
  assert.equal(await status(example), "The instruction , reads the byte 50.");
  await stepTo(example, /^The instruction ! stores 50/);
  assert.deepEqual(await marks(example, "Bytecode"), ["!"]);
  assert.deepEqual(await marks(example, "Registers"), ["0032"]);
  await press(example, "Out");
  assert.equal(await status(example), "2 leaves 2.");
});

test("a run that never ends can be stepped into, and over", () => {
  for (const stage of ["stage3", "stage6", "tiny"]) {
    assert.match(run(stage, ": F BEGIN AGAIN ; F 1", "over").at(-1).word, /^;/);
  }
});

test("an example is marked in its own lines, though it goes on from another", async (t) => {
  const example = await first(await open(t, "branches.html"), ".example[data-continue]");
  await press(example, "Step");
  const [word] = (await example.getByLabel("Line 1").inputValue()).split(" ");
  assert.equal(await example.locator(".entry").first().locator("mark.now").textContent(), word);
});

test("the book's examples can be stepped into and over", async (t) => {
  const page = await open(t, "start.html", { javaScriptEnabled: false });
  let count = 0;
  for (const name of chapters()) {
    await page.goto(new URL(`/${name}`, page.url()).href);
    const fresh = page.locator(".example:not([data-continue])");
    const all = await fresh.evaluateAll((examples) => examples.map((it) => ({ ...it.dataset })));
    for (const { stage, given, lines } of process.env.EVERY_PAGE ? all : all.slice(0, 1)) {
      const program = { stage, given, before: [], lines: JSON.parse(lines) };
      for (const go of ["into", "over"]) {
        let steps = 0;
        for (const { sentence } of walk(wasm, program, go)) {
          assert.match(sentence, /^\S.*\.$/s);
          if (++steps === (process.env.EVERY_PAGE ? 60 : 15)) break;
        }
        count += steps;
      }
    }
  }
  assert.ok(count > 500, `only ${count} steps`);
});
