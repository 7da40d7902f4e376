// Lessons, and the editors of expressions and grammars.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App, DESKTOP, PHONE, counts, eventually, shows } from "./site.js";
import { inPage } from "./suite.js";

const place = (app) => app.page.locator(".place");
const feedback = (app) => app.role("status", "Feedback");

for (const example of [
  "From an NFA to a DFA",
  "No two 1s",
  "An odd number of a",
  "Sums and products",
  "Even palindromes",
  "modulo three",
  "Two’s complement",
]) {
  inPage(`every lesson on “${example}” steps to its end and back`, async (app) => {
    await app.example(new RegExp(`${example}(?!, LL| without)`));
    if (example.startsWith("From")) await app.press("Back");
    await app.press("Convert");
    await app.page.locator(".methods button").first().waitFor();
    const titles = await app.page.locator(".methods button").allTextContents();
    await app.keys("Escape");
    for (const title of titles) {
      await app.teach(title);
      if (/…$|another\?$/.test(title)) {
        await app.role("textbox", "Second expression").fill("(a|b)*a");
        await app.keys("Enter");
      }
      await shows(
        app.page.locator(".lesson-bar h2"),
        new RegExp(title.slice(0, 5).replace(/[*()]/g, "\\$&")),
      );
      await app.settled();
      await counts(app.role("alert"), 0);
      const first = await app.sentence.textContent();
      await app.press("Go to end");
      await shows(place(app), /^Step ([\d,]+) of \1$/);
      await app.press("Go to start");
      await eventually(async () => assert.equal(await app.sentence.textContent(), first));
      await app.press("Back");
    }
  });
}

inPage(
  "the subset construction can be tried, renamed, opened as a document and left",
  async (app) => {
    await app.example("From an NFA to a DFA");
    await app.settled();
    await app.press("Try it yourself");
    await shows(app.sentence, /Which set does the DFA start in/);
    await app.page.keyboard.type("{q0}\n");
    await shows(feedback(app), /follow the ε-moves from q0/);
    await app.role("textbox", "Your answer").fill("q0 q1 q4");
    await app.keys("Enter");
    await shows(feedback(app), /^Right/);
    await app.keys("Enter");
    await shows(app.sentence, /Where does \{q0, q1, q4\} go on a/);
    await app.role("combobox", "Names").selectOption({ label: "Rename them A, B, C" });
    await app.settled();
    await app.press("Open the DFA");
    await app.state("E").waitFor();
    await app.role("tab", "Tests 3/3").waitFor();
  },
);

inPage("a lesson leaves its machine and its undo history as they were", async (app) => {
  await app.example("Ends in ab");
  await app.press("Add state");
  await app.keys("Escape");
  await app.teach("Complement");
  await app.settled();
  await app.keys("n", "Control+z");
  await app.press("Back");
  await counts(app.states, 4);
  await app.press("Undo");
  await counts(app.states, 3);
});

inPage("the order of elimination is the user's to choose", async (app) => {
  await app.example("From a DFA to an expression");
  await app.press("Eliminate q2");
  await shows(app.sentence, /^Eliminate q2\./);
  await app.settled();
  await app.press("Open the expression");
  await app.role("tab", "Tests 2/2").waitFor();
});

inPage("with a clicker, the spotlight follows what a lesson lights up", async (app) => {
  await app.example("Minimising a DFA");
  await app.settled();
  await app.press("Present");
  await app.keys("PageDown", "PageDown", "PageDown");
  await shows(app.sentence, /It splits into/);
  await eventually(async () => {
    // Every key aims it afresh, in case the pictures were still settling.
    await app.keys("s");
    const { spot, middle } = await app.page.locator(".presenter").evaluate((presenter) => {
      const { x, y, width, height } = presenter.querySelector(".lit").getBoundingClientRect();
      return {
        spot: presenter.style.getPropertyValue("--spot"),
        middle: `${Math.trunc(x + width / 2)}px ${Math.trunc(y + height / 2)}px`,
      };
    });
    assert.equal(spot, middle);
  });
});

inPage(
  "a lesson presents, travels in a link, and exports as a solution that LaTeX takes",
  async (app) => {
    await app.example("Minimising a DFA");
    await app.settled();
    await app.press("Present");
    await app.keys("PageDown", "PageDown", "n", "PageDown");
    await shows(app.sentence, /How does .* split/);
    await app.keys("PageDown", "Escape");
    await shows(place(app), /^Step 3 of/);
    await app.press("Share");
    const other = new App(await app.page.context().newPage());
    await other.page.goto(await app.role("textbox", "Link").inputValue());
    await shows(other.sentence, /It splits into/);
    await app.page.bringToFront();
    await shows(app.page.frameLocator("dialog iframe").locator(".sentence"), /It splits into/);
    await app.keys("Escape");
    await app.choose("Export", /^Worked solution/);
    await counts(app.page.frameLocator("dialog iframe").locator("table"), 2);
    await app.tab("LaTeX");
    await app.role("group", "Preview").waitFor();
    const { text } = await app.download(() => app.press("Download"));
    assert.match(text, /\\begin\{tikzpicture\}[^]*\\begin\{tabular\}/);
    if (spawnSync("which", ["pdflatex"]).status !== 0) return;
    const cwd = await mkdtemp(join(tmpdir(), "solution-"));
    await writeFile(join(cwd, "a.tex"), text);
    assert.match(
      execFileSync("pdflatex", ["-halt-on-error", "a.tex"], { cwd, encoding: "utf8" }),
      /Output written/,
    );
    await rm(cwd, { recursive: true });
  },
);

/**
 * Runs in each worker. A job that is marked to stall finds the clock racing, so it reports progress
 * at once, and then stays busy for ever. Its first message holds the reader's warnings.
 */
function stallMarkedJobs() {
  addEventListener("message", ({ data }) => {
    if (!data.includes("stall")) return;
    let now = Date.now();
    Date.now = () => (now += 1000);
    const post = self.postMessage.bind(self);
    let messages = 0;
    self.postMessage = (message) => {
      post(message);
      messages += 1;
      while (messages === 2);
    };
  });
}

/** Runs in the page. It marks the job after `stallsNextJob` is set, and notes its worker's URL. */
function installStalling(workerPrelude) {
  window.Worker = class extends Worker {
    constructor(scriptUrl) {
      const script = `(${workerPrelude})(); importScripts("${scriptUrl}");`;
      const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      super(url);
      this.url = url;
    }

    postMessage(job) {
      if (window.stallsNextJob) {
        window.stallsNextJob = false;
        window.stalledWorker = this.url;
        job.push("stall");
      }
      super.postMessage(job);
    }
  };
}

const BLOW_UP = "expression: (a|b)*a(a|b)^{30}";

inPage(
  "cancelling a lesson ends the worker that is busy with it, and the page goes on",
  async (app) => {
    await app.load(BLOW_UP);
    await app.settled();
    // These are the last thing that is worked out, so the next job is the lesson.
    await app.role("group", "Shortest words: Rejected").waitFor();
    await app.page.evaluate(() => void (window.stallsNextJob = true));
    await app.teach("To a DFA");
    const progress = app.page.locator(".lesson-screen .working");
    await shows(progress, /^Working it out: [\d,]+ .+ so far/);
    const url = await app.page.evaluate(() => window.stalledWorker);
    const isAlive = () => app.page.workers().some((worker) => worker.url() === url);
    assert.ok(isAlive());

    await app.press("Cancel");
    await shows(progress, /^Cancelled/);
    await eventually(() => assert.ok(!isAlive()));
    await app.press("Try again");
    await shows(app.role("alert"), /past the budget of/);
    await app.press("Back");
    await app.run("b", /^Rejected/);
  },
  DESKTOP,
  (context) => context.addInitScript(installStalling, String(stallMarkedJobs)),
);

inPage("a lesson's file names its unknown line, and is taught all the same", async (app) => {
  await app.open("type: lesson\nmethod: dfa\nnams: letters\ndocument: first\nexpression: a*b\n");
  await shows(app.role("list", "Problems in the file"), /^nams: letters .*Did you mean “names”/);
  await app.role("button", "Open the DFA").waitFor();
});

inPage("a warning is marked beside a typed document, and does not stop its lesson", async (app) => {
  await app.load("type: grammar\nS -> aSb | ε\nplus: union\n");
  await shows(app.page.locator(".problems"), /^Line 2: “plus” is not a setting here/);
  await shows(app.page.locator("mark.mild"), /^plus$/);
  await app.run("aabb", /^Accepted/);
  await app.role("textbox", "Rules").fill("S -> aSb | ε");
  await counts(app.page.locator(".problems li"), 0);
});

inPage("a blow-up stops at its budget, and a large result opens as a table", async (app) => {
  await app.load(BLOW_UP);
  await app.teach("To a DFA");
  await shows(app.role("alert"), /past the budget of/);
  await app.load("expression: (a|b)*a(a|b)^{12}");
  await app.teach("partition refinement");
  await shows(app.sentence, /too many steps.*8,192 states/);
  await app.press("Open the minimal DFA");
  await app.role("table", "Transition table").waitFor();
  await app.run("a".repeat(13), /^Accepted/);
  await app.press("Add state");
  await app.tab("Diagram");
  await app.keys("n");
  await shows(app.page.locator(".undrawn"), /too large to draw/);
});

inPage(
  "an expression shows its errors in place, its reading and its words, and is kept",
  async (app) => {
    await app.choose("New", "Regular expression");
    const field = app.role("textbox", "Expression");
    await field.fill("(a+b");
    await shows(app.page.locator(".problems"), /This bracket is not closed/);
    await shows(app.page.locator("mark"), /^\($/);
    await app.page.keyboard.type(") c+");
    await shows(app.page.locator(".facts"), /\(a \| b\)c⁺.*union between two parts/);
    await shows(app.role("group", "Shortest words: Accepted"), /acbcacc/);
    await app.run("acb", /^Rejected Symbol 3 is b, and only c/);
    await app.role("textbox", "New test word").fill("bcc");
    await app.keys("Enter");
    await shows(app.role("table", "Test words").locator(".result"), /accept/);
    await shows(app.page.locator(".saved"), /^Saved/);
    await app.page.reload();
    assert.equal(await field.inputValue(), "(a+b) c+");
    await app.press("Insert the empty word");
    await app.press("Undo");
    await eventually(async () => assert.equal(await field.inputValue(), "(a+b) c+"));
  },
);

inPage("a grammar says where it stands, derives a word, and exports the tree", async (app) => {
  await app.example(/Sums and products(?!,| w)/);
  await shows(app.page.locator(".facts"), /2, context-free\. E → E\+T keeps it from being regular/);
  await shows(app.verdict, /^Accepted It is derived in 8 steps/);
  await app.role("combobox", "Derivation").selectOption({ label: "Rightmost derivation" });
  await shows(app.sentence, /^E ⇒ E\+T ⇒ E\+T\*F/);
  const exported = (item) => app.download(() => app.choose("Export this picture", item));
  assert.match((await exported("Picture as TikZ")).text, /\\node at .* \{\$E\$\};/);
  assert.equal((await exported("Picture as SVG")).text.match(/<text/g).length, 13);
  assert.equal(String((await exported("Picture as PNG")).bytes.subarray(1, 4)), "PNG");
  await app.word.fill("(a+)");
  await shows(app.verdict, /^Rejected Symbol 4 is \), where only \( or a can come/);
  await app.role("textbox", "Rules").fill("S -> a\nnonsense");
  await shows(app.page.locator(".problems"), /^Line 2: “nonsense” has no meaning/);
  await app.example("Three equal blocks");
  await shows(app.verdict, /^Accepted It is derived in 4 steps/);
});

inPage("a word is derived by hand, with undo", async (app) => {
  await app.load("input: ab\nS -> AB\nA -> a | b\nB -> b");
  await app.teach("by hand");
  await app.press("S → AB");
  await app.role("group", "Now").getByRole("button", { name: "B" }).click();
  await app.role("group", "Choices").getByRole("button", { name: "B → b" }).click();
  await app.press("A → b");
  await shows(app.sentence, /derived bb, which is in the language but is not ab/);
  await app.role("group", "Choices").getByRole("button", { name: "Undo" }).click();
  await app.press("A → a");
  await shows(app.verdict, /^Derived/);
});

inPage(
  "lessons and grammars fit a phone",
  async (app) => {
    for (const example of ["Parsing with CYK", "From an NFA to a DFA", "The dangling else"]) {
      await app.example(example);
      await app.settled();
      await app.press("Go to end");
      assert.equal(
        await app.page.evaluate(() => document.documentElement.scrollWidth),
        PHONE.viewport.width,
        example,
      );
    }
  },
  PHONE,
);

inPage(
  "a reload keeps the open lesson with its step and its questions, and a closed one stays closed",
  async (app) => {
    await app.example("Third symbol from the end");
    await app.teach(/subset/i);
    await app.settled();
    await app.keys("ArrowRight", "ArrowRight");
    await shows(place(app), /^Step 2/);
    const sentence = await app.sentence.textContent();
    await app.page.reload();
    await app.settled();
    assert.equal(await app.sentence.textContent(), sentence);
    await app.press("Try it yourself");
    await app.press("Show me");
    await app.page.reload();
    await app.press("Go on");
    await app.role("textbox", "Your answer").waitFor();
    await app.press("Back");
    await app.page.reload();
    await app.canvas.waitFor();
    await app.tab("Table");
    await app.page.locator(".transitions").waitFor();
    await counts(app.page.locator(".lesson-screen"), 0);
  },
);
