// Every screen and reader: axe-core, a phone's width, the keyboard, and a slow line.
// With EVERY_PAGE set, it looks at each page of the book, and not just one of each kind.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { chapters, exercise, first, press, screen, start } from "./browser.js";

const { site, open, playground, close } = await start();
after(close);

const PHONE = { width: 360, height: 700 };
const KINDS = [
  "start",
  "words",
  "joins",
  "projects/stage3",
  "source/stage4",
  "course/core",
  "cases",
  "sides",
  "work",
  "appendix/commands",
  "appendix/table",
];
const pages = [
  ...(process.env.EVERY_PAGE ? chapters() : KINDS.map((page) => `${page}.html`)),
  "source/stages-stage3-src-outer.rs.html",
];

/** What axe-core finds serious in our part of the page, and what a reader would have to scroll sideways. */
async function faults(page) {
  await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { axe, document } = globalThis;
    const { violations } = await axe.run("main, .skip, .done", { resultTypes: ["violations"] });
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    const parts = document.querySelectorAll(
      "html, main, .live, .table-wrapper, .machine div, .sides, .screen",
    );
    const clipped = [...parts].filter((part) => part.scrollWidth > part.clientWidth + 1);
    return [
      ...serious.map(
        ({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 100)} ${nodes[0].failureSummary}`,
      ),
      ...clipped.map(
        (part) => `clipped: ${part.className} ${part.textContent.trim().slice(0, 40)}`,
      ),
    ];
  });
}

for (const settings of [{ colorScheme: "light", viewport: PHONE }, { colorScheme: "dark" }]) {
  test(`no page has a fault in the ${settings.colorScheme}`, async (t) => {
    const [page, found] = [await open(t, "start.html", settings), []];
    for (const name of pages) {
      await page.goto(new URL(`/${name}`, page.url()).href);
      const waiting = page.locator(
        ":is(.example, .exercise, .case-table, .work, .repl):not([data-state=ready])",
      );
      await waiting.first().waitFor({ state: "detached" });
      await page.locator("details").evaluateAll((all) => all.forEach((it) => (it.open = true)));
      if (await page.locator(".exercise").count()) await exercise(page);
      found.push(...(await faults(page)).map((fault) => `${name}: ${fault}`));
    }
    assert.deepEqual(found, []);
  });
}

for (const colorScheme of ["light", "dark"]) {
  test(`nor have the machine and the terminal, on a phone in the ${colorScheme}`, async (t) => {
    const settings = { colorScheme, viewport: PHONE };
    const code = ': LONG-NAMED-WORD ( n -- ) DUP IF ." yes" THEN ; 3 LONG-NAMED-WORD OOPS';
    for (const stage of ["stage2", "stage3", "stage6", "tiny"]) {
      const example = await playground(t, { stage, beside: "stage4", code }, settings);
      assert.deepEqual(await faults(example.page()), [], stage);
      await press(example, "Step");
      for (let steps = 0; steps < 7; steps++) await press(example, "Over");
      await press(example, "Step");
      assert.deepEqual(await faults(example.page()), [], stage);
      await example.page().close();
    }
    const game = await first(await open(t, "game.html", settings), ".game");
    await press(game, "Run it here");
    await screen(game, "arrows steer");
    assert.deepEqual(await faults(game.page()), []);
  });
}

test("the editor is one Tab and Enter from the top, and Tab leads out of it", async (t) => {
  const example = await playground(t, { code: "" }, { hasTouch: true, isMobile: true });
  const focused = example.page().locator(":focus");
  for (const key of ["Tab", "Enter"]) await example.page().keyboard.press(key);
  assert.equal(await focused.getAttribute("aria-label"), "Your program");
  await example.page().keyboard.press("Tab");
  assert.equal(await focused.textContent(), "Run");
});

test("the editor comes only where it is used, and a chapter stays under 1 MB", async (t) => {
  for (const [name, use, scripts] of [
    ["start.html", first, []],
    ["does.html", exercise, ["codemirror"]],
    ["speed.html", exercise, ["codemirror"]],
    [
      "game.html",
      async (page) => (
        await exercise(page),
        await press(page.locator(".game"), "Run it here"),
        screen(page, "steer")
      ),
      ["codemirror", "xterm"],
    ],
  ]) {
    const [page, sizes] = [await open(t, "about:blank"), new Map()];
    await page.route(/^http/, async (route) => {
      const response = await route.fetch();
      sizes.set(route.request().url(), gzipSync(await response.body()).length);
      await route.fulfill({ response });
    });
    await page.goto(new URL(name, site).href);
    await use(page);
    await page.unrouteAll({ behavior: "ignoreErrors" });
    const total = [...sizes.values()].reduce((sum, size) => sum + size);
    t.diagnostic(`${name}: ${total} bytes`);
    assert.deepEqual(
      [...sizes.keys()].flatMap((url) => url.match(/vendor\/(\w+)\.js/)?.[1] ?? []),
      scripts,
    );
    assert.ok(total < 1_000_000, `${name} is ${total} bytes: ${[...sizes]}`);
  }
});
