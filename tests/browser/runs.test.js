// Playing, long runs, the tree, the tests and the picture.
import assert from "node:assert/strict";
import { counts, eventually, shows } from "./site.js";
import { inPage } from "./suite.js";

const COUNTER =
  "start: c\naccept: f\nc -> c: 1 -> 0, L\nc -> r: !1 -> 1, R\nr -> r: 0 -> R\nr -> c: _ -> L";
const step = (app, pattern) => shows(app.page.locator(".place"), pattern);

inPage(
  "a run plays, stops at breakpoints, and goes wherever the scrubber or the trace points",
  async (app) => {
    await app.click(await app.on("pop"));
    await app.press("Breakpoint");
    await app.role("combobox", "Speed").selectOption("20×");
    await app.press("Play");
    await shows(app.sentence, /went to pop\. Paused at a breakpoint/);
    await app.press("Breakpoint");
    await app.press("Play");
    await shows(app.verdict, /^Accepted/);
    await app.role("slider", "Step").fill("3");
    await shows(app.role("list", "Stack"), /^AAZ$/);
    await app.role("list", "Trace").getByRole("button").nth(4).click();
    await shows(app.role("list", "Stack"), /^BAAZ$/);
  },
);

inPage("the busy beaver finishes in the worker, and any step of it can be seen", async (app) => {
  await app.example("busy beaver");
  await app.press("Go to end");
  await shows(app.verdict, /^Accepted/);
  await app.press("Step back");
  await step(app, /^Step 47,176,869 of 47,176,870$/);
  assert.ok((await app.page.locator(".cell, .trace li").count()) < 200);
  await app.tab("Space-time");
  const picture = app.role("img", /^The tape over/);
  const box = await picture.boundingBox();
  await picture.click({ position: { x: 20, y: box.height / 2 } });
  await step(app, /^Step 23,\d+,\d+ of/);
});

inPage("a run that is cut short is undecided, and can be continued and cancelled", async (app) => {
  await app.load(COUNTER);
  await app.press("Go to end");
  await shows(app.verdict, /^Undecided No verdict after 100,000,000 steps/);
  await app.press("Continue to 1,000,000,000 steps");
  await shows(app.page.locator(".working"), /Running: [1-9][\d,]+ of/);
  await app.press("Cancel");
  await shows(app.verdict, /^Undecided/);
  await app.load("start: p\np -> q: _ -> R\nq -> p: _ -> L");
  await app.run("", /^Loops forever Step 2 has the same state, head and tape as step 0/);
});

inPage(
  "the tree marks the accepting path and dead ends, and moves can be chosen by hand",
  async (app) => {
    await app.word.fill("aa");
    await app.tab("Tree");
    const tree = app.role("group", "Computation tree");
    await counts(tree.locator(".node.on-path"), 6);
    await shows(tree, /no move on a/);
    await tree.getByRole("button", { name: "(pop, aa, Z)" }).click();
    await shows(app.verdict, /^Your move/);
    await app.tab("Run");
    await app.role("group", "Next move").getByRole("button").first().click();
    await shows(app.verdict, /^Dead end This branch dies, but another may accept/);
    await app.press("Back to the machine’s own run");
    await app.run("aa", /^Accepted/);
  },
);

inPage("an endless tree grows on demand", async (app) => {
  await app.load("type: pda\nstart: p\naccept: f\np -> p: ε, ε -> A\np -> p: ε, ε -> ε");
  await app.tab("Tree");
  const nodes = app.page.locator(".node");
  await shows(app.role("group", "Computation tree"), /same as at step/);
  const before = await nodes.count();
  await app.press("Grow");
  await eventually(async () => assert.ok((await nodes.count()) > before));
});

inPage("pasted tests rerun on each edit, step on a click and export", async (app) => {
  await app.load("type: dfa\nstart: p\naccept: p\np -> q: a\nq -> p: a");
  await app.tab("Tests");
  await shows(app.role("group", "Shortest words: Accepted"), /^Acceptedεaaaaaa/);
  await app.page.context().grantPermissions(["clipboard-write"]);
  await app.page.evaluate(() =>
    navigator.clipboard.writeText("aa\taccept\r\naaa\treject\r\n=a\treject\r\n"),
  );
  await app.role("textbox", "New test word").press("Control+v");
  await app.role("tab", "Tests 3/3").waitFor();
  await app.click(await app.on("q"));
  await app.press("Accept");
  await app.role("tab", "Tests 2/3").waitFor();
  await shows(app.role("group", "Shortest words: Rejected"), /none$/);
  await app.role("button", /not as expected/).click();
  assert.equal(await app.word.inputValue(), "aaa");
  const csv = await app.download(() => app.press("Download CSV"));
  assert.match(csv.text, /\r\naaa,reject,,accept,,3,no\r\n'=a,reject,,reject,,0,yes\r\n$/);
});
