// The element and the iframe, in pages on a second origin.
import assert from "node:assert/strict";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { deflateSync } from "node:zlib";
import { serve } from "../../scripts/static-server.js";
import { PHONE, ROOT, assertDownloadFits, counts, eventually, shows } from "./site.js";
import { inPage, site } from "./suite.js";

const NFA = "type: nfa\nstart: p\naccept: q\np -> q: ab";
const COUNTER = "start: c\nc -> c: 1 -> 0, L\nc -> r: !1 -> 1, R\nr -> r: 0 -> R\nr -> c: _ -> L";
const HOSTILE = `* { color: red !important; font: 40px/3 cursive !important; letter-spacing: 9px;
    text-transform: uppercase; direction: rtl; --ink: red; --pen: red; }
  div, button, svg, input, p, span { display: none !important; }`;

const folder = await mkdtemp(join(tmpdir(), "course-"));
const course = await serve(folder);
after(() => rm(folder, { recursive: true }).finally(course.close));
await writeFile(join(folder, "machine.dstar"), NFA);

/** Goes to a course page with this body, and returns the site's files that it asks for. */
async function visit(
  app,
  body,
  head = `<script type="module" src="${site.url}embed.js"></script>`,
) {
  await writeFile(
    join(folder, "index.html"),
    `<!doctype html><meta name="viewport" content="width=device-width">
    <link rel="icon" href="data:,">${head}<body>${body}`,
  );
  const requests = [];
  // The app, which the test began in, may still be fetching its files for offline use.
  app.page
    .context()
    .on(
      "request",
      (request) =>
        request.url().startsWith(site.url) &&
        !request.serviceWorker() &&
        requests.push(request.url().slice(site.url.length)),
    );
  await app.page.goto(course.url);
  return requests;
}

const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const verdict = (scope) => scope.getByRole("status", { name: "Verdict" });

inPage(
  "twenty players share one small download, and one that never halts freezes nothing",
  async (app) => {
    const players = `<delta-star input="ab">${NFA}</delta-star>`.repeat(17);
    const requests = await visit(
      app,
      `<delta-star src="machine.dstar" input="a"></delta-star>
    <delta-star step="end">${COUNTER}</delta-star>
    <delta-star mode="figure">${NFA}</delta-star>${players}`,
    );
    await counts(app.canvas, 20);
    const boxes = app.page.locator("delta-star");
    await button(boxes.first(), "Go to end").click();
    await shows(verdict(boxes.first()), /^Rejected/);
    await button(boxes.last(), "Go to end").click();
    await shows(verdict(boxes.last()), /^Accepted/);
    await shows(verdict(boxes.nth(1)), /^Undecided/);
    await counts(boxes.nth(2).getByRole("button"), 0);

    assert.equal(requests.filter((file) => file.endsWith(".wasm")).length, 1);
    await assertDownloadFits(new Set(requests), 340_000);
  },
);

inPage("a script makes, drives, hears, moves and removes an element", async (app) => {
  await visit(app, "");
  const heard = await app.page.evaluate(async (source) => {
    const heard = [];
    for (const name of ["ready", "step", "verdict", "error"]) {
      document.addEventListener(`deltastar-${name}`, ({ detail }) =>
        heard.push(`${name} ${detail.message ?? detail.verdict ?? detail.step}`),
      );
    }
    const machine = Object.assign(document.createElement("delta-star"), { source, input: "ab" });
    document.body.append(machine);
    await machine.ready;
    machine.stepForward();
    await null;
    document.documentElement.append(machine);
    await null;
    heard.push(`at ${machine.step} of ${machine.steps}`);
    machine.goToEnd();
    await null;
    machine.source = "type: dfa\np ->";
    await machine.ready;
    machine.source = source;
    machine.autoplay = true;
    await new Promise((resolve) =>
      machine.addEventListener("deltastar-verdict", () => resolve(machine.remove())),
    );
    return heard;
  }, NFA);
  const error =
    "error Line 2: This rule has no label. Add a colon and what it reads, as in “p -> q: a”.";
  assert.deepEqual(heard.slice(0, 6), [
    "ready 0",
    "step 1",
    "at 1 of 2",
    "step accept",
    "verdict accept",
    error,
  ]);
  assert.deepEqual(heard.slice(6), ["ready 0", "step 1", "step accept", "verdict accept"]);
  await counts(app.canvas, 0);
});

inPage("a bad source shows its error in the box", async (app) => {
  await visit(
    app,
    `<delta-star>type: tm\np -> q: a</delta-star><delta-star src="missing.dstar"></delta-star>`,
  );
  await shows(
    app.page.getByRole("alert").first(),
    /Line 2: “a” does not give read, write and a move/,
  );
  await shows(
    app.page.getByRole("alert").nth(1),
    /missing\.dstar could not be fetched \(status 404\)/,
  );
  app.errors = app.errors.filter((error) => !error.includes("404"));
});

inPage("page styles do not get in, and none get out", async (app) => {
  const picture = async (css) => {
    await visit(
      app,
      `<style>${css}</style><h1 class="stack">Text</h1>
      <delta-star style="position: fixed; top: 0; left: 0; width: 600px" input="ab">
${NFA}</delta-star>`,
    );
    await app.canvas.waitFor();
    await app.page.evaluate(() => document.fonts.ready);
    return app.page.locator(".player").screenshot({ style: "h1 { visibility: hidden }" });
  };
  assert.ok((await picture(HOSTILE)).equals(await picture("")));
  assert.deepEqual(
    await app.page.evaluate(() => [
      document.styleSheets.length,
      document.adoptedStyleSheets.length,
      getComputedStyle(document.querySelector("h1")).display,
    ]),
    [1, 0, "block"],
  );
});

inPage(
  "an embed takes keys only when focused, lets the page scroll, and links to the app",
  async (app) => {
    await visit(
      app,
      `<delta-star input="ab">${NFA}</delta-star><delta-star mode="editor">${NFA}</delta-star>
    <div style="height: 3000px"></div>`,
    );
    await counts(app.canvas, 2);
    const player = app.page.locator("delta-star").first();
    const editor = app.page.locator("delta-star").last();
    await app.keys("ArrowRight", "n");
    await counts(app.states, 4);
    await player.getByLabel("State diagram").click();
    await app.keys("ArrowRight");
    assert.equal(await player.evaluate((element) => element.step), 1);
    for (const box of [player, editor]) {
      await box.getByLabel("State diagram").hover();
      const before = await app.page.evaluate(() => scrollY);
      await app.page.mouse.wheel(0, 120);
      await eventually(async () => assert.ok((await app.page.evaluate(() => scrollY)) > before));
    }
    const [opened] = await Promise.all([
      app.page.context().waitForEvent("page"),
      player.getByRole("link", { name: "Open in Deltastar" }).click(),
    ]);
    await shows(opened.locator(".place"), /^Step 1 of 2$/);
  },
);

inPage("an embedded editor is drawn in, and tells the page", async (app) => {
  await visit(
    app,
    `<delta-star mode="editor" input="abc">${NFA}</delta-star>
    <script>
      addEventListener("deltastar-change", (event) => (window.latest = event.detail.source));
    </script>`,
  );
  await app.canvas.waitFor();
  await app.connect("q", "q", ["c"]);
  await app.press("Go to end");
  await shows(app.verdict, /^Accepted/);
  assert.match(await app.page.evaluate(() => window.latest), /q -> q: c/);
  await app.choose("NFA", "DFA");
  await app.press("Undo");
  await app.role("button", "NFA").waitFor();
  assert.equal(await app.page.evaluate(() => localStorage.length + sessionStorage.length), 0);
});

inPage(
  "the iframe works in a sandbox with no storage, from a host that sends no CORS headers",
  async (app) => {
    const plainHost = await serve(`${ROOT}dist`, { cors: false });
    try {
      const beaver = deflateSync(await readFile(`${ROOT}examples/busy-beaver-5.dstar`)).toString(
        "base64url",
      );
      const frame = (mode) =>
        `<iframe sandbox="allow-scripts" width="700" height="720"
          src="${plainHost.url}embed.html?mode=${mode}#v=1&doc=${beaver}"></iframe>`;
      await visit(app, frame("player") + frame("editor"), "");
      for (const inside of [
        app.page.frameLocator("iframe").first(),
        app.page.frameLocator("iframe").last(),
      ]) {
        await button(inside, "Go to end").click();
        await shows(verdict(inside), /^Accepted/);
      }
    } finally {
      plainHost.close();
    }
  },
);

inPage(
  "the sample course page works, and fits a phone",
  async (app) => {
    await app.page.goto(`${site.url}course.html`);
    await counts(app.canvas, 4);
    await app.press("111");
    await shows(app.page.locator("#answer"), /It turned 111 into 1000\./);
    assert.ok(await app.page.evaluate(() => document.documentElement.scrollWidth <= 390));
  },
  PHONE,
);

inPage(
  "a lesson, an expression and a grammar are embedded, and answer the page as a machine does",
  async (app) => {
    await writeFile(join(folder, "grammar.txt"), "S -> aSb | ε");
    await visit(
      app,
      `<delta-star input="ab">type: regex\nexpression: a*b</delta-star>
    <delta-star src="grammar.txt" input="aab" step="end"></delta-star>
    <delta-star>type: lesson\nmethod: dfa\ndocument: first\n${NFA}</delta-star>`,
    );
    const results = await app.page.evaluate(async () => {
      const [expression, grammar, lesson] = document.querySelectorAll("delta-star");
      await Promise.all([expression.ready, grammar.ready, lesson.ready]);
      const before = expression.verdict;
      const heard = new Promise((resolve) =>
        expression.addEventListener("deltastar-verdict", (event) => resolve(event.detail.verdict)),
      );
      expression.goToEnd();
      lesson.stepForward();
      return [before, await heard, grammar.verdict, lesson.step, lesson.steps];
    });
    assert.deepEqual(results, [null, "accept", "reject", 1, 10]);
    await shows(app.page.locator("delta-star").last().locator(".sentence"), /^Start in \{p\}/);
  },
);

inPage("a typed document of any kind is embedded without a download of the player", async (app) => {
  const examples = ["no-two-ones", "a-n-b-n", "subset-construction", "dominoes", "clique"];
  let body = "";
  for (const name of examples) {
    const source = await readFile(`${ROOT}examples/${name}.dstar`, "utf8");
    body += `<delta-star>${source.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</delta-star>`;
  }
  const requests = await visit(app, body);
  await counts(app.page.locator(".embedded-script"), examples.length);
  assert.deepEqual(
    requests.filter((file) => /^(player|converter)-/.test(file)),
    [],
  );
});
