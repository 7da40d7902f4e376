// Files, and the work that the browser keeps.
import assert from "node:assert/strict";
import { App, DESKTOP, counts, shows } from "./site.js";
import { inPage, site } from "./suite.js";

const saved = (app) => shows(app.page.locator(".saved"), /^Saved/);

inPage("a bad file names its line and cause, and leaves the open work alone", async (app) => {
  await app.press("Add state");
  const before = await app.source();
  await app.open("type: pda\nstart: p\np -> q: a -> X", "broken.dstar");
  await shows(
    app.page.getByRole("alert"),
    /broken\.dstar could not be opened.*Line 3: “a -> X” does not give read, pop and push/,
  );
  assert.equal(await app.source(), before);
  await app.press("Mend it in a new document");
  assert.match(await app.role("textbox", "Source").inputValue(), /a -> X$/);
});

inPage(
  "a dropped file opens beside the earlier work, which the library brings back",
  async (app) => {
    await app.role("textbox", "Title").fill("Mine");
    const dataTransfer = await app.page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["\ufeffstart: s\r\ns -> s: a\r\n"], "dropped.txt"));
      return transfer;
    });
    await app.canvas.dispatchEvent("drop", { dataTransfer });
    await counts(app.states, 1);
    await app.press("Library");
    await app.role("button", /^Mine/).click();
    await counts(app.states, 4);
  },
);

inPage("two tabs on one document lose nothing", async (app) => {
  await app.role("textbox", "Title").fill("Shared");
  await saved(app);
  const other = await App.at(await app.page.context().newPage(), site.url);
  await other.role("textbox", "Title").fill("Theirs");
  await saved(other);
  await app.role("textbox", "Title").fill("Ours");
  await shows(app.page.locator(".saved"), /as a copy/);
  await app.press("Library");
  await shows(app.page.locator(".entries"), /Ours.*Theirs/);
});

/** Runs in the page, and refuses it every storage as a browser's setting does. */
function blockStorage() {
  for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  }
}

inPage(
  "without storage the page works, says so and offers a download",
  async (app) => {
    await app.press("Add state");
    const file = await app.download(() =>
      app.press(/^Not saved: the browser’s storage is blocked/),
    );
    assert.match(file.text, /states: .*q1/);
  },
  undefined,
  (context) => context.addInitScript(blockStorage),
);

inPage(
  "a save that fails for want of room says so, and the next edit tries again",
  async (app) => {
    const devTools = await app.page.context().newCDPSession(app.page);
    const { origin } = new URL(site.url);
    await devTools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
    await app.press("Add state");
    await shows(app.page.locator(".saved"), /^Not saved: the browser’s storage is full/);
    await devTools.send("Storage.overrideQuotaForOrigin", { origin });
    await app.press("Add state");
    await saved(app);
  },
  { ...DESKTOP, serviceWorkers: "block" },
);

inPage("a library of a newer release is left alone, and the page says why", async (app) => {
  await app.page.evaluate(async () => {
    const request = indexedDB.open("deltastar", 2);
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
  });
  await app.press("Add state");
  await shows(app.page.locator(".saved"), /^Not saved: the library belongs to a newer Deltastar/);
  await app.press("Library");
  await app.page.getByText(/cannot be listed, because the library belongs to a newer/).waitFor();
});
