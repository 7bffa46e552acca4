// The playground: its editor, its programs, its links and its terminal.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import {
  first,
  press,
  printed,
  screen,
  settled,
  start,
  status,
  write,
  written,
} from "./browser.js";

const { open, playground, close } = await start();
after(close);

const texts = (example, kind) => example.locator(`.cm-content .${kind}`).allTextContents();

async function openFile(example, name, buffer) {
  await example.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer });
  await example.getByText(name).first().waitFor({ state: "attached" });
  await settled(example);
}

test("the editor colours the words that its stage has", async (t) => {
  const code = ': SQ ( n -- n ) DUP * ;\n12 sq IF ." ( hi" [CHAR] ( DPU \\ DUP';
  const example = await playground(t, { stage: "stage3", code });
  await example.locator(".known").first().waitFor();
  assert.deepEqual(await texts(example, "known"), [":", "DUP", "*", ";", "IF", "[CHAR]", "("]);
  assert.deepEqual(await texts(example, "remark"), ["( n -- n )", "\\ DUP"]);
  const others = ["defined", "own", "number", "quoted"].map((kind) => texts(example, kind));
  assert.deepEqual(await Promise.all(others), [["SQ"], ["sq"], ["12"], ['." ( hi"']]);
  await example.getByLabel("Stage").first().selectOption("stage1");
  await example.locator(".known", { hasText: "IF" }).waitFor({ state: "detached" });
});

test("it completes a word, and Enter still ends a line", async (t) => {
  const example = await playground(t, { code: ": NEGLECT ;" });
  const { keyboard } = example.page();
  await example.locator(".known").first().waitFor();
  await keyboard.press("Control+End");
  // At one go, or a slow machine would show the offers for a part of it.
  await keyboard.insertText(" 1 neg");
  await example.getByRole("listbox").waitFor();
  const offers = await example.getByRole("listbox").getByRole("option").allTextContents();
  assert.match(offers.join("\n"), /^NEGATE\( .* \)\nNEGLECTyours$/);
  await example.page().waitForTimeout(200);
  await keyboard.press("ArrowDown");
  await keyboard.press("Tab");
  await keyboard.type(" DU");
  await example.getByRole("listbox").waitFor();
  await keyboard.type("P\n.");
  assert.equal(await written(example), ": NEGLECT ; 1 NEGATE DUP\n.");
});

test("HELP comes on pointing and on F1, and does not stop a run", async (t) => {
  const example = await playground(t, { code: ": SPIN BEGIN AGAIN ; 1 2 SWAP" });
  const { keyboard } = example.page();
  await keyboard.press("Control+End");
  await keyboard.insertText(" SPIN");
  await keyboard.press("Control+Enter");
  await keyboard.press("F1");
  assert.match(
    await example.getByRole("tooltip").textContent(),
    /^SPIN is your own word, from line 1/,
  );
  await keyboard.press("Home");
  await example.getByText("SWAP", { exact: true }).hover();
  await example.getByRole("tooltip").getByText("SWAP  ( a b -- b a )").waitFor();
  assert.equal(await example.getAttribute("data-state"), "running");
  await keyboard.press("Escape");
  assert.match((await printed(await settled(example)))[0], /^error: interrupted/);
});

test("F1 is answered though the editor changes while it waits, and Escape puts that away", async (t) => {
  const example = await playground(t, { code: "1 2 SWAP" });
  const { keyboard } = example.page();
  await keyboard.press("Control+End");
  // In one task, so that the run has cleared the editor's marks before the answer can come.
  await example.locator(".cm-content").evaluate((content) => {
    for (const keys of [{ key: "F1" }, { key: "Enter", ctrlKey: true }])
      content.dispatchEvent(new KeyboardEvent("keydown", keys));
  });
  await example.getByRole("tooltip").getByText("SWAP  ( a b -- b a )").waitFor();
  await keyboard.press("Escape");
  await example.getByRole("tooltip").waitFor({ state: "detached" });
});

test("each error is marked in its place", async (t) => {
  const example = await playground(t, { stage: "stage4", code: "1 2 SWPA\n3 .\n  + : F\n: G 1" });
  assert.deepEqual(await texts(example, "cm-lintRange-error"), ["SWPA", "+", ":"]);
  assert.match((await printed(example)).join(""), /SWPA.*3 ok.*underflow.*inside a definition/s);
});

test("a flood of output ends by itself", async (t) => {
  const example = await playground(t, { stage: "stage4", code: ": F BEGIN 1 . AGAIN ; F\n2 ." });
  const [flood, next] = await printed(example);
  assert.ok(flood.length < 51_000 && flood.includes("error: cannot write the output"));
  assert.equal(next, "2 ok\n");
});

test("it opens on a sample, and every sample runs", async (t) => {
  const example = await first(await open(t, "playground.html"), ".repl");
  assert.deepEqual(await printed(example), ["7 ok\n"]);
  const titles = await example.getByLabel("Program").first().locator("option").allTextContents();
  assert.ok(titles.length > 5 && titles.pop() === "Snake");
  for (const label of titles) {
    await example.getByLabel("Program").first().selectOption({ label });
    assert.match(
      (await printed(await settled(example))).join(""),
      /^(?!.*error).{2,}ok\n$/s,
      label,
    );
  }
  await example.getByLabel("Program").first().selectOption({ label: "Snake" });
  await screen(example, "arrows steer");
  assert.doesNotMatch((await printed(example)).join(""), /\[\d/);
});

test("a file can be opened, in any encoding that a stage reads, and saved", async (t) => {
  const example = await playground(t, { code: "" });
  for (const [name, buffer] of [
    ["utf8.fth", Buffer.from('\ufeff." é"\r\n1 .\x1a')],
    ["utf16.fth", Buffer.from('\ufeff." é"\r1 .', "utf16le")],
    ["latin1.fth", Buffer.from('." é"\n1 .', "latin1")],
  ]) {
    await openFile(example, name, buffer);
    assert.deepEqual(await printed(example), ["é ok\n", "1 ok\n"], name);
  }
  await openFile(example, "photo.png", Buffer.from([0x89, 0, 0]));
  assert.match(await status(example), /photo.png was not opened/);
  const [download] = await Promise.all([
    example.page().waitForEvent("download"),
    press(example, "Save file"),
  ]);
  assert.equal(download.suggestedFilename(), "latin1.fth");
  assert.equal(readFileSync(await download.path(), "utf8"), '." é"\n1 .\n');
});

test("a shared link restores the code and both stages, as text", async (t) => {
  const markup = "<img/src=x/onerror=document.write(1)>&amp;+#%";
  const example = await playground(t, { stage: "stage3" });
  await example.getByLabel("Beside it").selectOption("stage1");
  await write(await settled(example), `VARIABLE ${markup}\n." ${markup}"`);
  await press(example, "Share");

  const page = await open(t, await example.getByLabel("Link to this code").inputValue());
  const copy = await first(page, ".repl");
  assert.deepEqual(await printed(copy), [`${markup} ok\n`]);
  assert.match((await printed(copy, 1))[0], /`VARIABLE` arrives in stage 2/);
  await press(copy, "Step");
  assert.equal(await status(copy), `VARIABLE defines ${markup}.`);
  assert.equal(await page.locator("main img").count(), 0);
});

test("a link of the first release opens, and so does one that makes no sense", async (t) => {
  const released = "playground.html#stage=stage2&beside=tiny&code=%3A+SQ+DUP+*+%3B%0A7+SQ+.";
  const example = await first(await open(t, released), ".repl");
  assert.deepEqual([await printed(example), await printed(example, 1)], [["49 ok\n"], ["49 ok\n"]]);
  assert.equal(await example.getAttribute("data-stage"), "stage2");

  const odd = await first(
    await open(t, "playground.html#stage=<b>&beside=9&code=%E0%A4%A"),
    ".repl",
  );
  assert.equal(await odd.getAttribute("data-stage"), "stage6");
  assert.match((await printed(odd))[0], /^error: unknown word/);
});

test("Snake can be played with the keyboard, and with buttons on a phone", async (t) => {
  const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
  for (const [settings, steer, row] of [
    [{}, (page) => page.keyboard.press("ArrowUp"), 1],
    [phone, (page) => page.getByRole("button", { name: "Down" }).tap(), 8],
  ]) {
    const game = await first(await open(t, "game.html", settings), ".game");
    await press(game, "Run it here");
    assert.equal((await screen(game, "arrows steer"))[5].indexOf("oo@"), 3);
    await steer(game.page());
    assert.equal((await screen(game, "Game over"))[row].indexOf("@"), 5);
    assert.match(game.page().url(), /game.html$/);
  }
});

test("the terminal has keys, lines, time and a cursor, and can be interrupted", async (t) => {
  const code = [
    ': WAITS  BEGIN KEY? UNTIL KEY ;  PAGE 4 2 AT-XY ." press" WAITS .',
    'CR ." name?" PAD 20 ACCEPT  ." hello " PAD SWAP TYPE CR',
    "PAD 4 STDIN READ-FILE THROW PAD SWAP TYPE CR OOPS",
    'UTIME 300 MS UTIME 2SWAP D- 290000. D> . ." waited" CR : SPIN BEGIN 1 MS AGAIN ; SPIN',
  ].join("\n");
  const example = await playground(t, { code });
  const { keyboard } = example.page();
  assert.equal((await screen(example, "press"))[2].indexOf("press"), 4);
  await keyboard.type("A");
  await screen(example, "name?");
  await keyboard.type("Bobb");
  await keyboard.press("Backspace");
  await keyboard.type("\nx\nyz\n");
  const shown = (await screen(example, "waited")).join("\n").replaceAll("\xa0", " ");
  assert.match(
    shown,
    /press65 *\nname\?Bob *\nhello Bob *\nx *\nyz *\nx *\nyz *\n.*`OOPS`.*-1 waited/s,
  );
  await keyboard.press("Control+c");
  assert.equal(await status(example.getByRole("region", { name: "Terminal" })), "stopped");
});
