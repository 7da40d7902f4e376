// Finding, copying, deleting and backing up the documents that the browser keeps.
import assert from "node:assert/strict";
import { counts, shows } from "./site.js";
import { inPage, site } from "./suite.js";

const kept = (app) => app.page.locator("button.entry");
const saved = (app) => shows(app.page.locator(".saved"), /^Saved/);

async function act(app, title, action) {
  await app.role("listitem", title).getByRole("button", { name: "More actions" }).click();
  await app.role("menuitem", action).click();
}

async function withTwoDocuments(app) {
  await app.open("title: Parity\nstart: even\neven -> odd: a");
  await counts(app.states, 2);
  await app.open("title: Loop\nstart: s\ns -> s: a");
  await counts(app.states, 1);
  await saved(app);
  await app.press("Library");
  await counts(kept(app), 2);
}

inPage("documents are found, duplicated and renamed", async (app) => {
  await withTwoDocuments(app);
  await act(app, "Parity", "Duplicate");
  for (const [from, to] of [
    ["Copy of Parity", "Homework"],
    ["Loop", "Circle"],
  ]) {
    await act(app, from, "Rename");
    await app.page.keyboard.type(`${to}\n`);
    await app.role("listitem", to).waitFor();
  }
  await app.role("searchbox", "Search the library").fill("ODD home");
  await counts(kept(app), 1);
  await counts(app.page.locator(".card"), 0);
  await kept(app).click();
  assert.match(await app.source(), /title: Homework\n[^]*even -> odd/);
});

inPage("a deleted document outlasts a reload, until it is erased", async (app) => {
  await withTwoDocuments(app);
  await act(app, "Parity", "Delete");
  await counts(kept(app), 1);
  await app.page.reload();
  await app.press("Library");
  await app.press("Bring it back");
  await counts(kept(app), 2);
  await act(app, "Loop", "Delete");
  await app.press("Erase for good…");
  await app.press("Erase it");
  await counts(app.page.locator(".entry"), 1);
});

inPage(
  "an earlier version opens beside the latest",
  async (app) => {
    await app.load("start: s\ns -> s: a");
    for (const minutes of [1, 2, 10]) {
      await app.page.clock.setFixedTime(Date.now() + minutes * 60_000);
      await app.press("Add state");
      await saved(app);
    }
    await app.press("Library");
    await app.press("More actions");
    await app.role("menuitem", "Earlier versions").click();
    const versions = app.page.locator(".detail button");
    await counts(versions, 2);
    await versions.first().click();
    await counts(app.states, 3);
    await app.press("Library");
    await counts(kept(app), 2);
  },
  undefined,
  // The clock is taken over before the page starts, since it cannot cancel a timer of the real one.
  (context) => context.clock.setFixedTime(Date.now()),
);

inPage("a backup restores the library in another browser", async (app) => {
  await withTwoDocuments(app);
  const backup = await app.download(() => app.press("Back up everything"));
  const other = await site.open();
  try {
    await other.open(backup.bytes.subarray(0, 200), backup.name);
    await shows(other.page.getByRole("alert"), /could not be restored.*cut off/);
    await other.open(backup.bytes, backup.name);
    await shows(other.page.getByRole("alert"), /Restored 2 documents/);
    await other.press("Open the library");
    await other.role("button", /^Parity/).click();
    await counts(other.states, 2);
  } finally {
    await other.page.context().close();
  }
});
