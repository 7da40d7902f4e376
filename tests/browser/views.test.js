// The views of one document, its hints and conventions, and how everything looks.
import assert from "node:assert/strict";
import { counts, shows } from "./site.js";
import { inPage } from "./suite.js";

inPage(
  "an error in the text is marked while the last good diagram stays, also after a reload",
  async (app) => {
    await app.tab("Text");
    const source = app.role("textbox", "Source");
    await source.fill("type: dfa\nstart: p\np -> q: a\n");
    await counts(app.states, 2);
    await source.fill("type: dfa\nstart: p\np -> q: a\nq -> r: [z-a]");
    await app.page.reload();
    await shows(app.page.locator("mark"), /^\[z-a\]$/);
    await shows(app.page.locator("#problems"), /Line 4: The range z-a runs backwards/);
    await counts(app.states, 2);
    await app.press("Go back to it");
    assert.doesNotMatch(await source.inputValue(), /z-a/);
  },
);

inPage("the table edits the machine, and the definition follows", async (app) => {
  await app.load("type: pda\nstart: p\np -> p: a, ε -> A");
  await app.tab("Table");
  await app.role("textbox", "New column").fill("b, A");
  await app.keys("Enter");
  await app.role("textbox", "p on b, A").fill("q");
  await app.keys("Enter");
  await shows(app.page.getByRole("alert"), /does not give the next state and what to push/);
  await app.role("textbox", "p on b, A").fill("q, ε");
  await app.keys("Enter");
  await app.press("q is accepting");
  await app.run("ab", /^Accepted/);
  await app.tab("Definition");
  await shows(
    app.role("group", "Formal definition"),
    /M = \(Q, Σ, Γ, δ, s, F\).*F = \{q\}.*δ\(p, b, A\) = \{\(q, ε\)\}/,
  );
});

inPage("hints offer their fixes, and chips change conventions", async (app) => {
  await app.load("type: dfa\naccept: q\np -> q: a\np -> p: a");
  await app.press("Start in p");
  await shows(app.role("list", "Hints"), /p has two moves on a, so this is not a DFA/);
  await app.press("Treat it as an NFA");
  await app.choose("NFA", "Pushdown automaton");
  await app.press("Stack starts empty");
  await app.role("textbox", "Initial stack, top first").fill("Z");
  await app.keys("Enter", "Escape");
  await app.run("a", /^Accepted/);
  await app.choose("Accepts by final state", "Accepts by empty stack");
  await shows(app.verdict, /^Rejected.*the stack still holds Z/);
});

inPage("notation and theme change only the display, and are remembered", async (app) => {
  const before = await app.source();
  await app.choose("Menu", "Notation and theme…");
  await app.press("Linz");
  await app.press("Dark");
  await app.page.reload();
  await shows(app.canvas, /a, λ, A/);
  assert.equal(await app.source(), before);
  assert.equal(
    await app.page.evaluate(() => getComputedStyle(document.body).backgroundColor),
    "rgb(25, 28, 39)",
  );
});

inPage(
  "every example machine passes its tests, and no label touches another or a state as drawn",
  async (app) => {
    await app.press("Library");
    const cards = app.page.locator(".card:not(.set)", {
      has: app.page.locator("small", { hasText: /FA$|machine$|automaton$|Deck/ }),
    });
    const titles = await cards.locator("strong").allTextContents();
    assert.ok(titles.length >= 20);
    await app.keys("Escape");
    for (const [place, title] of titles.entries()) {
      await app.press("Library");
      await cards.nth(place).click();
      await shows(app.role("tab", /^Tests/), /^Tests (\d+)\/\1$/);
      // Far out, the browser rounds a line's height up to whole pixels of the screen.
      while (parseInt(await app.page.locator(".zoom span").textContent()) < 50) {
        await app.press("Zoom in");
      }
      const overlaps = await app.canvas.evaluate((svg) => {
        const labels = [...svg.querySelectorAll(".label text")].map((text) => text.getBBox());
        const gap = (box, x, y) =>
          Math.hypot(
            Math.max(box.x - x, 0, x - box.x - box.width),
            Math.max(box.y - y, 0, y - box.y - box.height),
          );
        const meet = (a, b) =>
          a.x < b.x + b.width &&
          b.x < a.x + a.width &&
          a.y + 1 < b.y + b.height &&
          b.y + 1 < a.y + a.height;
        const discs = [...svg.querySelectorAll(".disc")];
        const onState = (box) =>
          discs.some(
            ({ cx, cy, r }) => gap(box, cx.baseVal.value, cy.baseVal.value) < r.baseVal.value,
          );
        return labels.filter(
          (box) => onState(box) || labels.some((other) => other !== box && meet(box, other)),
        ).length;
      });
      assert.equal(overlaps, 0, title);
    }
  },
);
