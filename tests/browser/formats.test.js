// Other programs' formats, in the page.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, counts, eventually, shows } from "./site.js";
import { inPage, site } from "./suite.js";

const LATEX_PREAMBLE = String.raw`\documentclass{article}
\usepackage{amssymb,tikz}
\usetikzlibrary{automata}`;

const downloadFromDialog = (app) => app.download(() => app.page.locator("dialog .primary").click());
const sample = (name) => readFile(`${ROOT}tests/imports/${name}`);

inPage(
  "a JFLAP file opens by its content, is mended in one click, and goes back to JFLAP",
  async (app) => {
    const fetched = [];
    app.page.on(
      "request",
      (request) => request.url().includes("converter") && fetched.push(request.url()),
    );
    await app.load("p -> q: a");
    assert.deepEqual(fetched, []);
    await app.open(await sample("ends-in-b.jff"), "homework.txt");
    await shows(app.role("list", "Hints"), /commas included/);
    await app.run("b0", /^Rejected/);
    await app.press("Make them choices");
    await app.run("b0", /^Accepted/);
    const file = await app.download(() => app.choose("Export", "For JFLAP"));
    assert.equal(file.name, "homework.jff");
    await app.choose("New", "DFA");
    await app.open(file.bytes);
    await counts(app.states, 2);
    await app.run("b0", /^Accepted/);
  },
);

inPage("an import says what it changed, or why it cannot be done", async (app) => {
  await app.open(await sample("move-first.jff"));
  await shows(app.page.getByRole("alert"), /expanded into plain states/);
  await app.open(await sample("grammar.jff"));
  await app.role("textbox", "Rules").waitFor();
  await app.word.fill("a|");
  await shows(app.verdict, /^Accepted/);
  await app.open("<structure><type>lsystem</type></structure>");
  await shows(app.page.getByRole("alert"), /could not be opened.*L-system/);
  await counts(app.role("textbox", "Rules"), 1);
});

inPage("pasted text and embeds go through the importers too", async (app) => {
  await app.page.context().grantPermissions(["clipboard-write"]);
  await app.page.evaluate(() => navigator.clipboard.writeText("1RB1LB_1LA1RZ"));
  await app.keys("Control+v");
  await counts(app.states, 3);
  await app.run("", /^Accepted.*Tape: 1111$/);

  await app.page.goto(`${site.url}course.html`);
  const verdict = await app.page.evaluate(
    async (jff) => {
      const machine = Object.assign(document.createElement("delta-star"), {
        src: URL.createObjectURL(new Blob([jff])),
        input: "ab",
        step: Infinity,
      });
      document.body.append(machine);
      await machine.ready;
      return machine.verdict;
    },
    String(await sample("ends-in-b.jff")),
  );
  assert.equal(verdict, "accept");
});

inPage("an exported picture opens as the machine again", async (app) => {
  const source = await app.source();
  await app.choose("Export", "Copy, tables and more…");
  await app.tab("2×");
  const png = await downloadFromDialog(app);
  await app.tab("SVG");
  const svg = await downloadFromDialog(app);
  assert.equal(png.bytes.readUInt32BE(16), 2 * Number(svg.text.match(/width="(\d+)/)[1]));
  await app.keys("Escape");
  for (const picture of [png, svg]) {
    await app.choose("New", "DFA");
    await app.open(picture.bytes, picture.name);
    await counts(app.states, 4);
    assert.equal(await app.source(), source);
  }
});

inPage("a picture, a table and a trace are copied", async (app) => {
  await app.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.choose("Export", "Copy, tables and more…");
  await app.press("Copy");
  await eventually(async () =>
    assert.deepEqual(
      await app.page.evaluate(async () => (await navigator.clipboard.read())[0].types),
      ["image/png"],
    ),
  );
  for (const [subject, format, expected] of [
    ["Table", "Markdown", /^\| δ \|/],
    ["Trace", "CSV", /^Step,[^]*\n,Accepted,/],
  ]) {
    await app.role("tablist", "What to export").getByRole("tab", { name: subject }).click();
    await app.tab(format);
    await app.press("Copy");
    await eventually(async () =>
      assert.match(await app.page.evaluate(() => navigator.clipboard.readText()), expected),
    );
  }
});

inPage("the diagram exports as a PDF, and the run as a GIF and a handout", async (app) => {
  const pdf = await app.download(() => app.choose("Export", "Diagram as PDF"));
  assert.match(pdf.text, /^%PDF-[^]*DeltastarMath/);
  await app.choose("Export", "Run as a handout or GIF…");
  await counts(app.page.frameLocator("dialog iframe").locator("section"), 10);
  await app.page
    .frames()[1]
    .evaluate(() => addEventListener("beforeprint", () => (document.title = "printed")));
  await app.press("Print");
  await eventually(async () => assert.equal(await app.page.frames()[1].title(), "printed"));
  await app.tab("Animated GIF");
  await app.role("img", "The diagram as it is exported").waitFor();
  const gif = await downloadFromDialog(app);
  const frames = await app.page.evaluate(
    async (bytes) => {
      const decoder = new window.ImageDecoder({ data: new Uint8Array(bytes), type: "image/gif" });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      return decoder.tracks.selectedTrack.frameCount;
    },
    [...gif.bytes],
  );
  assert.deepEqual([gif.name, frames], ["even-palindromes-run.gif", 10]);
});

const lacks = (command) =>
  spawnSync("which", [command]).status !== 0 && `${command} is not installed`;

test(
  "pdflatex and Graphviz take the exports, whatever is in the names",
  { skip: lacks("pdflatex") || lacks("dot") },
  async () => {
    const app = await site.open();
    const folder = await mkdtemp(join(tmpdir(), "exports-"));
    try {
      const name = JSON.stringify('$#%&_\\{}<"^~[é');
      await app.load(
        [
          "type: tm",
          `start: ${name}`,
          "accept: q_f",
          `${name} -> q_f: ${name} -> _, R`,
          'q0 -> q0: "[" -> α, L',
          `note: 0, 200 = ${name}`,
        ].join("\n"),
      );
      const tikz = await app.download(() => app.choose("Export", "Diagram as TikZ"));
      await app.choose("Export", "Copy, tables and more…");
      let tables = "";
      for (const name of ["Table", "Definition", "Trace"]) {
        await app.role("tablist", "What to export").getByRole("tab", { name }).click();
        tables += `\n${(await downloadFromDialog(app)).text}`;
      }
      await app.keys("Escape");
      await writeFile(
        join(folder, "a.tex"),
        `${LATEX_PREAMBLE}\\begin{document}\n${tikz.text}${tables}\\end{document}`,
      );
      assert.match(
        execFileSync("pdflatex", ["-halt-on-error", "a.tex"], { cwd: folder, encoding: "utf8" }),
        /Output written on a\.pdf/,
      );
      const dot = await app.download(() => app.choose("Export", "For Graphviz"));
      assert.match(
        execFileSync("dot", ["-Tsvg"], { input: dot.text, encoding: "utf8" }),
        />\$#%&amp;_\\\{\}&lt;&quot;\^~\[é</,
      );
    } finally {
      await Promise.all([app.page.context().close(), rm(folder, { recursive: true })]);
    }
  },
);
