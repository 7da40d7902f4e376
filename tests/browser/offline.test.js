// The app with its host gone, and across an update.
import assert from "node:assert/strict";
import { cp, mkdtemp, readFile, readdir, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "../../scripts/static-server.js";
import { App, ROOT, counts, eventually } from "./site.js";
import { inPage } from "./suite.js";

/** Visits a copy of the site until it is kept, and hands `check` the app, folder and host. */
async function onOwnHost({ page }, check) {
  const folder = await mkdtemp(join(tmpdir(), "site-"));
  await cp(`${ROOT}dist`, folder, { recursive: true });
  const server = await serve(folder, { prefix: "/tools/" });
  try {
    const app = await App.at(page, server.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await check(app, folder, server);
  } finally {
    server.close();
    await rm(folder, { recursive: true });
  }
}

const program = (app) => app.page.locator("link[rel=modulepreload]").getAttribute("href");

inPage("after one visit the app runs and imports with no host", (visitor) =>
  onOwnHost(visitor, async (app, _, server) => {
    server.close();
    await assert.rejects(fetch(server.url));
    await App.at(app.page, `${server.url}index.html?again`);
    await app.run("abba", /^Accepted/);
    await app.open(await readFile(`${ROOT}tests/imports/ends-in-b.jff`));
    await counts(app.states, 2);
  }),
);

inPage("an update arrives whole, and half of one leaves the kept release alone", (visitor) =>
  onOwnHost(visitor, async (app, folder, server) => {
    const before = (await program(app)).match(/app-\w+/)[0];
    const after = "app-0123456789abcdef";
    const update = async (file) => {
      const text = await readFile(join(folder, file), "utf8");
      await writeFile(
        join(folder, file),
        text.replaceAll(before, after).replace(/release-\w+/, "release-2"),
      );
    };
    const lookForUpdate = () =>
      app.page.evaluate(async () => {
        const registration = await (await navigator.serviceWorker.ready).update();
        const next = registration.installing ?? registration.waiting;
        while (next.state === "installing")
          await new Promise((resolve) => next.addEventListener("statechange", resolve));
        return next.state;
      });
    await update("offline.js");
    assert.equal(await lookForUpdate(), "redundant");

    await update("index.html");
    for (const file of (await readdir(folder)).filter((file) => file.startsWith(before))) {
      await rename(join(folder, file), join(folder, file.replace(before, after)));
    }
    assert.equal(await lookForUpdate(), "installed");
    await app.page.goto("about:blank");
    server.close();
    await eventually(async () => {
      await app.page.goto("about:blank");
      await App.at(app.page, server.url);
      assert.match(await program(app), new RegExp(after));
    });
    await app.run("abba", /^Accepted/);
  }),
);
