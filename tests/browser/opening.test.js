// Large input is read in a worker. These tests hold its answers back, so none needs a clock.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import { DESKTOP, ROOT, counts, eventually, shows } from "./site.js";
import { inPage, site } from "./suite.js";

const STATES_IN_FIRST_EXAMPLE = 4;
const STATES_IN_RING = 150;

/** Returns a ring of states whose text is well over the 16 KB that are read on the spot. */
function largeSource(title) {
  const lines = [`title: ${title}`, "type: dfa", "start: q0"];
  for (let state = 0; state < STATES_IN_RING; state += 1) {
    lines.push(`q${state} -> q${(state + 1) % STATES_IN_RING}: a // ${"padding ".repeat(20)}`);
  }
  return lines.join("\n");
}

/** Runs in the page. Workers do their work, but while `gate.isShut` the page hears nothing. */
function installGate() {
  const gate = { isShut: sessionStorage.getItem("gate") === "shut", held: [] };
  window.gate = gate;
  window.Worker = class extends Worker {
    constructor(url) {
      super(url);
      this.addEventListener("message", (event) => {
        if (!gate.isShut) return;
        event.stopImmediatePropagation();
        gate.held.push({ worker: this, data: event.data });
      });
    }

    terminate() {
      this.isTerminated = true;
      super.terminate();
    }
  };
}

function withGate(name, body) {
  inPage(name, body, DESKTOP, (context) => context.addInitScript(installGate));
}

const shutGate = (app) => app.page.evaluate(() => void (window.gate.isShut = true));

function openGate(app) {
  return app.page.evaluate(() => {
    window.gate.isShut = false;
    for (const { worker, data } of window.gate.held.splice(0)) {
      worker.dispatchEvent(new MessageEvent("message", { data }));
    }
  });
}

const notice = (app) => app.role("status", "Opening");

function hasTitle(app, title) {
  return eventually(async () =>
    assert.equal(await app.role("textbox", "Title").inputValue(), title),
  );
}

/** Waits until a worker has answered with a document of this title, and returns that worker. */
function workerThatRead(app, title) {
  return app.page.waitForFunction((title) => {
    const holdsTitle = ({ data }) => new TextDecoder().decode(data).includes(title);
    return window.gate.held.find(holdsTitle)?.worker;
  }, title);
}

/** Checks that what `start` opens is read in a worker, and shows only once that is heard. */
async function assertReadInWorker(app, title, start) {
  await shutGate(app);
  await start();
  await notice(app).waitFor();
  await workerThatRead(app, title);
  assert.notEqual(await app.role("textbox", "Title").inputValue(), title);
  await openGate(app);
  await hasTitle(app, title);
  await counts(notice(app), 0);
}

withGate("a small file needs no worker, and a large one is read in one", async (app) => {
  await shutGate(app);
  await app.load("p -> q: a");
  await assertReadInWorker(app, "Ring", () => app.open(largeSource("Ring")));
  await counts(app.states, STATES_IN_RING);
  // The worker's layout is used, but does not become part of the document.
  assert.doesNotMatch(await app.source(), /\d, -?\d/);
});

withGate("even a small import is done in a worker", async (app) => {
  await shutGate(app);
  await app.open(await readFile(`${ROOT}tests/imports/ends-in-b.jff`), "small.jff");
  await shows(notice(app), /small\.jff is being read/);
  await counts(app.states, STATES_IN_FIRST_EXAMPLE);
  await openGate(app);
  await hasTitle(app, "small");
});

withGate("the page works while a file is read, and Cancel stops the worker", async (app) => {
  await shutGate(app);
  await app.open(largeSource("Ring"));
  const worker = await workerThatRead(app, "Ring");
  await app.run("abba", /^Accepted/);
  await notice(app).getByRole("button", { name: "Cancel" }).click();
  await counts(notice(app), 0);
  assert.ok(await worker.evaluate((worker) => worker.isTerminated));
  await openGate(app);
  await app.press("Add state");
  await counts(app.states, STATES_IN_FIRST_EXAMPLE + 1);
});

withGate("a newer request wins over an older one", async (app) => {
  await shutGate(app);
  await app.open(largeSource("Older"));
  const older = await workerThatRead(app, "Older");
  await assertReadInWorker(app, "Newer", () => app.open(largeSource("Newer")));
  assert.ok(await older.evaluate((worker) => worker.isTerminated));

  await shutGate(app);
  await app.open(largeSource("Overtaken"));
  await workerThatRead(app, "Overtaken");
  await app.choose("New", "DFA");
  await counts(notice(app), 0);
  await openGate(app);
  await app.press("Add state");
  await counts(app.states, 1);
});

withGate("a large link and a large library entry are read in a worker", async (app) => {
  await app.open(largeSource("Kept"));
  await hasTitle(app, "Kept");
  const document = deflateSync(largeSource("Linked")).toString("base64url");
  const link = `${site.url}#v=1&input=${Buffer.from("aaa").toString("base64url")}&doc=${document}`;
  await assertReadInWorker(app, "Linked", () => app.page.goto(link));
  assert.equal(await app.word.inputValue(), "aaa");

  await app.press("Library");
  await assertReadInWorker(app, "Kept", () => app.role("button", /^Kept/).click());
  await assertReadInWorker(app, "Linked", () => app.page.goBack());
});

withGate("a large paste is read in a worker, and joins the diagram", async (app) => {
  await app.choose("New", "DFA");
  await app.page.context().grantPermissions(["clipboard-write"]);
  await app.page.evaluate((text) => navigator.clipboard.writeText(text), largeSource("Pasted"));
  await app.press("Add state");
  await app.canvas.focus();
  await shutGate(app);
  await app.keys("Control+v");
  await workerThatRead(app, "Pasted");
  await counts(app.states, 1);
  await openGate(app);
  await counts(app.states, STATES_IN_RING + 1);
});

withGate("a lesson's large result is read in a worker", async (app) => {
  await app.load("expression: (a|b)*a(a|b)^{9}");
  await app.settled();
  await app.teach("partition refinement");
  await app.role("button", "Open the minimal DFA").waitFor();
  await shutGate(app);
  await app.press("Open the minimal DFA");
  await shows(notice(app), /The result is being read/);
  await openGate(app);
  await app.role("table", "Transition table").waitFor();
});

withGate("a large document comes back after a reload, even if one was cancelled", async (app) => {
  await app.open(largeSource("Ring"));
  await hasTitle(app, "Ring");
  await app.page.evaluate(() => sessionStorage.setItem("gate", "shut"));
  await app.page.reload();
  await notice(app).getByRole("button", { name: "Cancel" }).click();
  await app.page.reload();
  await workerThatRead(app, "Ring");
  await counts(app.states, 0);
  await openGate(app);
  await counts(app.states, STATES_IN_RING);
});

withGate("a large text with an error says where, and can be mended", async (app) => {
  await app.open(`${largeSource("Ring")}\nq0 ->`, "broken.dstar");
  await shows(app.page.getByRole("alert"), /broken\.dstar could not be opened.*Line 154/);
  await app.press("Mend it in a new document");
  assert.match(await app.role("textbox", "Source").inputValue(), /q0 ->$/);
});
