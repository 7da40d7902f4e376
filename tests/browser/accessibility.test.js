// Every screen against axe-core. With SCREENSHOTS set to a folder, it leaves a picture of each there.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { DESKTOP, PHONE } from "./site.js";
import { inPage } from "./suite.js";

const NARROW = { ...PHONE, viewport: { width: 360, height: 740 } };
const ZOOMED = { viewport: { width: 640, height: 400 }, deviceScaleFactor: 2 };
const SETTINGS = [
  ["light, on a laptop", DESKTOP],
  ["dark, on a laptop", { ...DESKTOP, colorScheme: "dark" }],
  ["light, at 360 px", NARROW],
  ["dark, at 360 px", { ...NARROW, colorScheme: "dark" }],
  ["light, at 200% zoom", ZOOMED],
];
for (const [name, options] of SETTINGS) {
  inPage(`no screen breaks an accessibility rule or scrolls sideways: ${name}`, async (app) => {
    await app.page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
    const faults = [];
    let shots = 0;
    const check = async (screen) => {
      await app.page.locator("[aria-busy=true]").waitFor({ state: "detached" });
      // The preview of an embed is a page of its own.
      const { violations } = await app.page.evaluate(() => window.axe.run({ iframes: false }));
      if (process.env.SCREENSHOTS) await app.page.screenshot({ path: `${process.env.SCREENSHOTS}/${options.colorScheme ?? "light"}-${options.viewport.width}-${(shots += 1)}.png` });
      faults.push(...violations.flatMap(({ id, nodes }) => nodes.map((node) => `${screen}, ${id}: ${node.html.slice(0, 160)}`)));
      if (await app.page.evaluate((width) => document.documentElement.scrollWidth > width, options.viewport.width)) faults.push(`${screen} is too wide`);
    };
    await app.press("Go to end");
    for (const tab of ["Table", "Text", "Definition", "Diagram", "Tree", /^Tests/]) await app.tab(tab).then(() => check(tab));
    await app.example("Palindromes on two tapes");
    await app.tab("Space-time").then(() => check("Space-time"));
    for (const item of ["Notation and theme…", "Search actions…", "Keys and gestures…"]) {
      await app.choose("Menu", item).then(() => check(item));
      await app.keys("Escape");
    }
    await app.choose("Export", "Copy, tables and more…").then(() => check("Export"));
    await app.keys("Escape");
    await app.press("Add state");
    for (const dialog of ["Library", "Convert", "Share"]) {
      await app.press(dialog).then(() => check(dialog));
      await app.keys("Escape");
    }
    for (const example of ["No two 1s", "Sums and products", "Recursive functions", "Flipping the", "Post’s correspondence", "3-SATBool", "Travelling", "Pumping the primes"]) {
      await app.example(example);
      await app.settled().then(() => check(example));
    }
    await app.teach("Pumping game: regular").then(() => check("Game"));
    for (const example of ["Parsing with CYK", "The time of", "One machine runs", "From vertex cover", "From an NFA to a DFA"]) {
      await app.example(example);
      await app.settled();
      await app.press("Go to end").then(() => check(example));
    }
    await app.press("Try it yourself").then(() => check("Question"));
    await app.press("Present").then(() => check("Presenter"));
    await app.keys("Escape");
    await app.example("Starts with a");
    for (const button of ["Hint", "Check"]) await app.press(button);
    await app.page.locator(".findings").waitFor().then(() => check("Exercise"));
    await app.choose("More for this exercise", "Edit the exercise…").then(() => check("Author"));
    await app.keys("Escape");
    await app.choose("Menu", "Grade a class…");
    const files = ["a*", "a*", "a(a|b)*", "("].map((text, place) => ({ name: `${place}.txt`, mimeType: "text/plain", buffer: Buffer.from(`expression: ${text}`) }));
    await app.page.getByLabel("Submissions").setInputFiles(files);
    await app.role("button", "Export as CSV").waitFor().then(() => check("Grades"));
    assert.deepEqual(faults, []);
  }, options);
}
