// A lecture, by keys alone.
import assert from "node:assert/strict";
import { counts, eventually, shows } from "./site.js";
import { inPage } from "./suite.js";

const stage = (app) => app.role("application", "Presentation");

inPage("a clicker's keys step, blank and leave, and a new word is typed in place", async (app) => {
  await app.keys("ArrowRight", "p");
  await stage(app).waitFor();
  await eventually(async () =>
    assert.ok(await app.page.evaluate(() => document.fullscreenElement !== null)),
  );
  await counts(app.page.getByRole("tab"), 0);
  await app.keys("PageDown", "Space", "ArrowRight", "PageUp");
  await shows(app.role("list", "Stack"), /^AAZ$/);
  await app.keys("b");
  await app.role("img", "Blank screen").waitFor();
  await app.keys("PageDown");
  await counts(app.role("img", "Blank screen"), 0);
  await shows(app.role("list", "Stack"), /^AAZ$/);
  await app.keys("w", "b", "b", "Enter", "End");
  await shows(app.role("group", "Input"), /^bb$/);
  await shows(app.verdict, /^Accepted/);
  await app.keys("Escape");
  await app.role("tab", "Diagram").waitFor();
  assert.equal(await app.word.inputValue(), "aabbaa");
});

inPage("the class is asked before the move and before the verdict", async (app) => {
  await app.load("type: dfa\nstart: p\naccept: q\ninput: a\np -> q: a");
  await app.press("Present");
  await app.keys("n", "v", "PageDown");
  await shows(stage(app), /Start in p\.What is the next move\?/);
  await app.keys("PageDown");
  await shows(stage(app), /went to q\.What is the verdict\?/);
  await shows(app.verdict, /^$/);
  await counts(app.canvas.locator(".accept"), 0);
  await app.keys("PageDown", "PageDown");
  await shows(app.verdict, /^Accepted/);

  await app.keys("s", "c");
  await app.page.mouse.move(300, 200);
  assert.match(
    await app.page.locator(".spotlight").evaluate((spot) => getComputedStyle(spot).backgroundImage),
    /at 300px 200px/,
  );
  assert.equal(
    await app.sentence.evaluate((sentence) => getComputedStyle(sentence).color),
    "rgb(0, 0, 0)",
  );
});

for (const [width, height] of [
  [1024, 768],
  [3840, 2160],
]) {
  inPage(
    `at ${width}×${height} everything fits, in large type`,
    async (app) => {
      await app.press("Present");
      await app.keys("End");
      for (const part of [app.canvas, app.role("list", "Stack"), app.verdict]) {
        await eventually(async () => {
          const box = await part.evaluate((element) => element.getBoundingClientRect().toJSON());
          assert.ok(
            box.left >= 0 && box.top >= 0 && box.right <= width && box.bottom <= height,
            JSON.stringify(box),
          );
        });
      }
      assert.ok(
        (await app.sentence.evaluate((sentence) =>
          parseFloat(getComputedStyle(sentence).fontSize),
        )) >
          height / 30,
      );
      assert.ok((await app.state("pop").boundingBox()).height > height / 14);
    },
    { viewport: { width, height } },
  );
}

inPage("a deck is put together, kept, and walked with the same keys", async (app) => {
  await app.example("Ends in ab");
  await app.choose("New", "Deck of slides");
  await app.role("textbox", "Caption").fill("First a DFA");
  await app.word.fill("a");
  await app.choose("Add slide", "From the library or a file…");
  await app.page.locator(".card", { hasText: "Balanced" }).click();
  await app.role("textbox", "Caption").fill("Then a stack");
  await app.choose("Add slide", "An empty machine");
  await app.press("Remove slide");
  await app.page.reload();
  await app.press("Slide 1: First a DFA");
  assert.match(
    (await app.download(() => app.choose("Export", "Save the document"))).text,
    /^format: 1\ntype: deck\n\nslide: First a DFA\n[^]*input: a\n[^]*slide: Then a stack\n/,
  );

  await app.press("Present");
  await app.keys("PageDown");
  await shows(stage(app), /^First a DFA.*Rejected/);
  await app.keys("PageDown");
  await shows(stage(app), /^Then a stack.*Start in q0/);
  await app.keys("PageUp");
  await shows(stage(app), /^First a DFA.*Rejected/);
  await app.keys("Shift+ArrowRight", "Escape");
  assert.equal(await app.role("textbox", "Caption").inputValue(), "Then a stack");
});
