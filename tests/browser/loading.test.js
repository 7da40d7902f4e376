// The first screen comes alone, and the rest of the app after it.
import assert from "node:assert/strict";
import { DESKTOP, assertDownloadFits, counts, shows } from "./site.js";
import { inPage, site } from "./suite.js";

const WITHOUT_CACHE = { ...DESKTOP, serviceWorkers: "block", isWhole: false };
const EXTRAS = /_extras\.wasm$/;

/** Holds the extras back until `release` is called. */
function delay() {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const hold = (context) =>
    context.route(EXTRAS, async (route) => {
      await released;
      await route.continue();
    });
  return { release, hold };
}

const fetched = new Set();
inPage(
  "the first 520 KB are enough to run a word, draw, and keep the work",
  async (app) => {
    await app.role("tab", "Tests 6/6").waitFor();
    await app.run("abab", /^Rejected/);
    const before = await app.states.count();
    await app.press("Add state");
    await app.connect("q0", "q0", ["a", "", ""]);
    await app.page.getByText("Saved in this browser").waitFor();
    await app.page.reload();
    await counts(app.states, before + 1);
    assert.ok([...fetched].some((file) => file.endsWith(".woff2")));
    await assertDownloadFits(fetched, 520_000);
  },
  WITHOUT_CACHE,
  async (context) => {
    context.on("response", (response) => {
      const url = response.url();
      if (url.startsWith(site.url)) fetched.add(url.slice(site.url.length) || "index.html");
    });
    await delay().hold(context);
  },
);

const unseen = delay();
inPage(
  "the first screen gains only its hints when the extras come",
  async (app) => {
    await app.role("tab", "Tests 6/6").waitFor();
    await app.page.evaluate(() => document.fonts.ready);
    const picture = () => app.page.screenshot({ style: ".hints { visibility: hidden }" });
    const before = await picture();
    unseen.release();
    await app.page.locator(".hint").waitFor();
    assert.ok(before.equals(await picture()));
  },
  WITHOUT_CACHE,
  unseen.hold,
);

const late = delay();
inPage(
  "what is asked for before the extras have come is done once they have",
  async (app) => {
    await app.open("type: dfa\nstart: p\np -> q: a\n");
    await app.tab("Table");
    await shows(app.role("tabpanel", "Table"), /Loading/);
    late.release();
    await counts(app.page.locator(".transitions tbody th"), 2);
  },
  WITHOUT_CACHE,
  late.hold,
);

inPage(
  "extras that cannot be fetched are reported, and can be tried again",
  async (app) => {
    await app.press("Library");
    await app.page.getByText(/could not be fetched/).waitFor();
    await app.press("Cancel");
    await app.run("abba", /^Accepted/);
    await app.press("Present");
    await shows(app.page.getByRole("alert"), /could not be fetched/);
    await app.page.context().unroute(EXTRAS);
    await app.press("Try again");
    await app.page.locator(".presenter").waitFor();
    app.errors = app.errors.filter((error) => !/Failed to (fetch|load)/.test(error));
  },
  WITHOUT_CACHE,
  (context) => context.route(EXTRAS, (route) => route.abort()),
);

inPage(
  "the app and its extras load from a host that does not know wasm's media type",
  async (app) => {
    await app.tab("Table");
    await app.page.locator(".transitions").waitFor();
  },
  WITHOUT_CACHE,
  (context) =>
    context.route(/\.wasm$/, async (route) => {
      await route.fulfill({ response: await route.fetch(), contentType: "text/plain" });
    }),
);
