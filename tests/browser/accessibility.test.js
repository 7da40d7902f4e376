// Every screen against axe-core. With SCREENSHOTS set to a folder, it leaves their pictures there.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { DESKTOP, PHONE } from "./site.js";
import { inPage } from "./suite.js";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");
const NARROW = { ...PHONE, viewport: { width: 360, height: 740 } };
const ZOOMED = { viewport: { width: 640, height: 400 }, deviceScaleFactor: 2 };
const SETTINGS = [
  ["light, on a laptop", DESKTOP],
  ["dark, on a laptop", { ...DESKTOP, colorScheme: "dark" }],
  ["light, at 360 px", NARROW],
  ["dark, at 360 px", { ...NARROW, colorScheme: "dark" }],
  ["light, at 200% zoom", ZOOMED],
];
const TYPED_EXAMPLES = [
  "No two 1s",
  "Sums and products",
  "Recursive functions",
  "Flipping the",
  "Post’s correspondence",
  "3-SATBool",
  "Travelling",
  "Pumping the primes",
];
const LESSON_EXAMPLES = [
  "Parsing with CYK",
  "The time of",
  "One machine runs",
  "From vertex cover",
  "From an NFA to a DFA",
];

/** Returns what is wrong with the screen as it is now. */
async function faultsOf(page, screen) {
  // The preview of an embed is a page of its own.
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
  const faults = [];
  for (const { id, nodes } of violations) {
    for (const node of nodes) faults.push(`${screen}, ${id}: ${node.html.slice(0, 160)}`);
  }
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  if (width > page.viewportSize().width) faults.push(`${screen} is too wide`);
  return faults;
}

async function visitMachineScreens(app, check) {
  await app.press("Go to end");
  for (const tab of ["Table", "Text", "Definition", "Diagram", "Tree", /^Tests/]) {
    await app.tab(tab);
    await check(tab);
  }
  await app.example("Palindromes on two tapes");
  await app.tab("Space-time");
  await check("Space-time");
}

async function visitDialogs(app, check) {
  for (const item of ["Notation and theme…", "Search actions…", "Keys and gestures…"]) {
    await app.choose("Menu", item);
    await check(item);
    await app.keys("Escape");
  }
  await app.choose("Export", "Copy, tables and more…");
  await check("Export");
  await app.keys("Escape");
  await app.press("Add state");
  for (const dialog of ["Library", "Convert", "Share"]) {
    await app.press(dialog);
    await check(dialog);
    await app.keys("Escape");
  }
}

async function visitTextsAndLessons(app, check) {
  for (const example of TYPED_EXAMPLES) {
    await app.example(example);
    await app.settled();
    await check(example);
  }
  await app.teach("Pumping game: regular");
  await check("Game");
  for (const example of LESSON_EXAMPLES) {
    await app.example(example);
    await app.settled();
    await app.press("Go to end");
    await check(example);
  }
  await app.press("Try it yourself");
  await check("Question");
  await app.press("Present");
  await check("Presenter");
  await app.keys("Escape");
}

async function visitExerciseScreens(app, check) {
  await app.open("type: exercise\nstatement: Any.\nanswer: dfa\nlimits: minimal\n");
  await app.role("list", "Problems in the file").waitFor();
  await check("Misspelt exercise");

  await app.example("Starts with a");
  await app.press("Hint");
  await app.press("Check");
  await app.page.locator(".findings").waitFor();
  await check("Exercise");
  await app.choose("More for this exercise", "Edit the exercise…");
  await check("Author");
  await app.keys("Escape");

  await app.choose("Menu", "Grade a class…");
  const files = ["a*", "a*", "a(a|b)*", "("].map((text, place) => ({
    name: `${place}.txt`,
    mimeType: "text/plain",
    buffer: Buffer.from(`expression: ${text}`),
  }));
  await app.page.getByLabel("Submissions").setInputFiles(files);
  await app.role("button", "Export as CSV").waitFor();
  await check("Grades");
}

async function checkEveryScreen(app, options) {
  await app.page.addScriptTag({ path: AXE });
  const faults = [];
  let count = 0;
  async function check(screen) {
    await app.page.locator("[aria-busy=true]").waitFor({ state: "detached" });
    faults.push(...(await faultsOf(app.page, screen)));
    count += 1;
    if (process.env.SCREENSHOTS) {
      const name = `${options.colorScheme ?? "light"}-${options.viewport.width}-${count}.png`;
      await app.page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}` });
    }
  }
  await visitMachineScreens(app, check);
  await visitDialogs(app, check);
  await visitTextsAndLessons(app, check);
  await visitExerciseScreens(app, check);
  assert.deepEqual(faults, []);
}

for (const [setting, options] of SETTINGS) {
  const name = `no screen breaks an accessibility rule or scrolls sideways: ${setting}`;
  inPage(name, (app) => checkEveryScreen(app, options), options);
}
