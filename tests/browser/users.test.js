// One journey for each kind of user, and the browser's Back and Forward.
import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "../../scripts/static-server.js";
import { App, PHONE, counts, eventually, shows } from "./site.js";
import { inPage, site } from "./suite.js";

/** The start of a page that keeps what it hears of each check. */
const COURSE_PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script>
  const heard = [];
  addEventListener("deltastar-result", ({ detail }) => {
    heard.push([detail.correct, detail.word !== null]);
  });
</script>`;

const titled = (app, title) =>
  eventually(async () => assert.equal(await app.role("textbox", "Title").inputValue(), title));

inPage(
  "a student draws “ends in ab” by touch, finds out why a word fails, mends it and shares it",
  async (app) => {
    const tap = (name) => app.role("button", name).tap();
    const touch = (point) => app.page.touchscreen.tap(point.x, point.y);
    const connect = async (from, to, label) => {
      const start = await app.on(from, 0, -1);
      await app.touch("touchStart", start);
      await app.touch("touchMove", { x: start.x + 20, y: start.y - 45 });
      await app.touch("touchMove", await app.on(to));
      await app.touch("touchEnd");
      await app.role("textbox", "Read").fill(label);
      await tap("Done");
    };
    await tap("New");
    await app.role("menuitem", "DFA").tap();
    for (const [count, [across, down]] of [
      [0.18, 0.5],
      [0.5, 0.56],
      [0.82, 0.5],
    ].entries()) {
      const point = await app.spot(across, down);
      await Promise.all([touch(point), touch(point)]);
      await counts(app.states, count + 1);
    }
    await tap("Accept");
    for (const rule of ["q0 q0 b", "q0 q1 a", "q1 q2 b", "q2 q1 a", "q2 q0 b"]) {
      await connect(...rule.split(" "));
    }
    await app.word.fill("aab");
    await tap("Go to end");
    await shows(app.verdict, /^Rejected.*q1 has no move on a/);
    await connect("q1", "q1", "a");
    await tap("Go to end");
    await shows(app.verdict, /^Accepted/);
    await tap("Share");
    const friend = await App.at(
      await (await site.browser.newContext(PHONE)).newPage(),
      await app.role("textbox", "Link").inputValue(),
    );
    await shows(friend.verdict, /^Accepted/);
    await friend.run("abb", /^Rejected/);
    await friend.page.context().close();
  },
  PHONE,
);

inPage("a screen-reader user builds a PDA by keyboard, and hears each step", async (app) => {
  await app.keys("Control+k");
  await app.page.keyboard.type("new pushdown\n");
  await counts(app.states, 0);
  await app.keys("n", "t", "Enter", "a", "Tab", "Tab", "A", "Enter");
  await counts(app.states, 2);
  await app.keys("Tab", "Tab", "a");
  await app.page.getByLabel("State q1, accepting", { exact: true }).waitFor();
  await app.keys(
    "t",
    "ArrowLeft",
    "Enter",
    "b",
    "Tab",
    "A",
    "Enter",
    "Escape",
    "w",
    "a",
    "b",
    "Tab",
  );
  const live = app.page.locator("[aria-live=polite]", { hasText: /Start|Read/ });
  await shows(live, /^Start in q0/);
  for (const said of [/^Read a, pushed A and went to q1/, /^Read b, popped A/]) {
    await app.keys("ArrowRight");
    await shows(live, said);
  }
  await shows(app.verdict, /^Accepted/);
});

inPage("an instructor drops a JFLAP NFA, presents its DFA, and exports TikZ", async (app) => {
  const rules = [
    [0, 0, "a"],
    [0, 0, "b"],
    [0, 1, "b"],
  ].map(
    ([from, to, read]) =>
      `<transition><from>${from}</from><to>${to}</to><read>${read}</read></transition>`,
  );
  const file = `<structure><type>fa</type>
    <state id="0" name="p"><x>60</x><y>90</y><initial/></state>
    <state id="1" name="q"><x>240</x><y>90</y><final/></state>
    ${rules.join("")}</structure>`;
  await app.page.evaluate((file) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([file], "week 2.jff"));
    document.body.dispatchEvent(
      new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
    );
  }, file);
  await titled(app, "week 2");
  await app.teach("subset construction");
  await app.settled();
  await app.press("Present");
  await app.role("application", "Presentation").waitFor();
  await app.keys("PageDown", "PageDown", "PageUp");
  await shows(app.page.locator(".place"), /^Step 1 of/);
  await app.keys(...Array(12).fill("PageDown"));
  await app.page.getByLabel("State {p,q}, accepting").waitFor();
  await app.keys("Escape");
  await app.press("Open the DFA");
  const { text } = await app.download(() => app.choose("Export", "Diagram as TikZ"));
  assert.match(text, /\\begin\{tikzpicture\}[^]*accepting[^]*\\\{p,\s*q\\\}/);
});

for (const [exercise, field, wrong, right] of [
  [
    "Even length",
    "Source",
    "type: dfa\nstart: p\naccept: p\np -> p: a, b",
    "type: dfa\nstart: p\naccept: p\np -> q: a, b\nq -> p: a, b",
  ],
  ["An even number of b", "Expression", "(a|bb)*", "a*(ba*ba*)*"],
]) {
  inPage(`“${exercise}” is pasted into a course page, solved and reported`, async (app) => {
    await app.example(new RegExp(`^${exercise}`));
    await app.press("Share");
    const folder = await mkdtemp(join(tmpdir(), "course-"));
    const snippet = await app.role("textbox", "Snippet").inputValue();
    await writeFile(join(folder, "index.html"), COURSE_PAGE + snippet);
    const course = await serve(folder);
    try {
      await app.page.goto(course.url);
      if (field === "Source") await app.tab("Text");
      for (const [answer, said] of [
        [wrong, /^Not yet/],
        [right, /^Correct/],
      ]) {
        await app.role("textbox", field).fill(answer);
        await app.press("Check");
        await shows(app.role("status", "Result"), said);
      }
      assert.deepEqual(await app.page.evaluate("heard"), [
        [false, true],
        [true, false],
      ]);
    } finally {
      course.close();
      await rm(folder, { recursive: true });
    }
  });
}

inPage(
  "Back and Forward lead through documents and lessons, keep edits, and close dialogs",
  async (app) => {
    const go = (delta) => app.page.evaluate((delta) => history.go(delta), delta);
    await app.example("Ends in ab");
    await app.press("Add state");
    await app.example("Third symbol");
    await app.teach("subset construction");
    await app.press("Library");
    await go(-1);
    await counts(app.page.locator("dialog"), 0);
    await go(-1);
    await counts(app.page.locator(".lesson-bar"), 0);
    await go(-1);
    await titled(app, "Ends in ab");
    await counts(app.states, 4);
    await go(-1);
    await titled(app, "Even palindromes");
    await go(1);
    await titled(app, "Ends in ab");
    await go(2);
    await shows(app.page.locator(".lesson-bar"), /subset construction/);
    await app.press("Library");
    await counts(app.page.locator(".entry"), 1);
  },
);

inPage(
  "two thousand seeded actions cause no error, and undoing them restores the start",
  async (app) => {
    await app.example("Ends in ab");
    const withoutInput = (source) => source.replace(/^input:.*\n/m, "");
    const start = await app.source();
    await app.page.evaluate(async () => {
      let seed = 7;
      const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
      const keys = [
        "n",
        "t",
        "a",
        "s",
        "b",
        "l",
        "Enter",
        "Enter",
        "Escape",
        "Delete",
        "Delete",
        "ArrowRight",
        "ArrowDown",
        "End",
        "Home",
      ];
      for (let action = 0; action < 2000; action += 1) {
        const field = document.activeElement.closest(".canvas-frame input, .canvas-frame textarea");
        const press = (key) =>
          document.activeElement.dispatchEvent(
            new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }),
          );
        if (field) {
          field.value = pick(["a", "b", "a, b", "", '"', "ab"]);
          field.dispatchEvent(new InputEvent("input", { bubbles: true }));
          press(pick(["Enter", "Enter", "Escape"]));
        } else if (pick([true, false, false]) || !document.querySelector("svg.canvas")) {
          pick(
            document.querySelectorAll("[role=tab], .history, .transport button, .hints button"),
          ).click();
        } else {
          pick(document.querySelectorAll("svg.canvas, svg.canvas [tabindex]")).focus();
          press(pick(keys));
        }
        await new Promise(setTimeout);
      }
    });
    await app.keys("Escape");
    assert.notEqual(withoutInput(await app.source()), withoutInput(start));
    await app.role("button", "Undo").evaluate(async (undo) => {
      for (; !undo.disabled; await new Promise(setTimeout)) undo.click();
    });
    assert.equal(withoutInput(await app.source()), withoutInput(start));
  },
);
