// Exercises, grading and the pumping games.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { crc32 } from "node:zlib";
import { counts, eventually, shows } from "./site.js";
import { inPage, site } from "./suite.js";

const result = (app) => app.role("status", "Result");
const ENDS_IN_B = "type: dfa\nstart: p\naccept: q\np -> p: a\np -> q: b\nq -> q: b\nq -> p: a\n";

async function type(app, source) {
  await app.tab("Text");
  await app.role("textbox", "Source").fill(source);
  await app.tab("Diagram");
}

/** An archive whose files are stored as they are. */
function zipped(files) {
  const numbers = (...fields) => Buffer.concat(fields.map(([size, value]) => Buffer.from(new Uint32Array([value]).buffer, 0, size)));
  let [entries, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, bytes] of Object.entries(files).map((file) => file.map((part) => Buffer.from(part)))) {
    const header = numbers([2, 20], [4, 0], [4, 0x210000], [4, crc32(bytes)], [4, bytes.length], [4, bytes.length], [2, name.length], [2, 0]);
    directory = Buffer.concat([directory, numbers([4, 0x02014b50], [2, 20]), header, Buffer.alloc(10), numbers([4, entries.length]), name]);
    entries = Buffer.concat([entries, numbers([4, 0x04034b50]), header, name, bytes]);
  }
  const count = Object.keys(files).length;
  return Buffer.concat([entries, directory, numbers([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, directory.length], [4, entries.length], [2, 0])]);
}

inPage("an instructor makes an exercise, and a student opens its link, fails, steps the word, mends and passes", async (app) => {
  await app.load(ENDS_IN_B);
  await app.choose("New", "Exercise from this document…");
  await app.press("Make the exercise");
  await shows(app.role("alert"), /Write a statement/);
  await app.role("textbox", "Statement").fill("Accept the words that end in <b>b</b>.");
  await app.role("checkbox", "Minimal").check();
  await app.role("textbox", /^Hints/).fill("Remember the last symbol.");
  await app.press("Make the exercise");
  await app.press("Share");
  await shows(app.role("dialog", "Share"), /anyone who has the link can extract it/);
  const link = await app.role("textbox", "Link").inputValue();

  const student = await site.open();
  await student.page.goto(link);
  await shows(student.role("region", "Exercise"), /end in <b>b<\/b>.*Minimal/);
  await counts(student.states, 0);
  await student.press("Hint");
  await shows(student.role("region", "Exercise"), /Remember the last symbol/);
  await type(student, ENDS_IN_B.replace("q -> q: b", "q -> p: b"));
  await student.press("Check");
  await shows(result(student), /Not yet.*bb.*is not accepted, and should be/);
  await student.press("Where should I look?");
  await shows(result(student), /\bq\b/);
  await student.press("bb");
  await eventually(async () => assert.equal(await student.word.inputValue(), "bb"));
  await type(student, `${ENDS_IN_B}p -> oops`);
  await student.press("Check");
  await shows(result(student), /The text has an error/);
  await type(student, ENDS_IN_B.replace("q -> q: b", "q -> p: b"));
  await student.press("Check");
  await shows(result(student), /Not yet/);
  await type(student, ENDS_IN_B);
  await shows(result(student), /changed the answer since/);
  await student.press("Check");
  await shows(result(student), /^Correct/);
  await student.page.reload();
  await shows(student.role("region", "Exercise"), /Solved/);
  await counts(student.states, 2);
  assert.deepEqual(student.errors, []);
  await student.page.context().close();
});

inPage("a built-in exercise remembers its progress, and its student copy has no solution", async (app) => {
  await app.example("Twice as many");
  await app.role("textbox", "Rules").fill("S -> aSbb | ε");
  await app.press("Check");
  await shows(result(app), /^No mistake found.*up to/);
  const copy = await app.download(() => app.choose("Export", /^Student copy/));
  assert.match(copy.text, /test: abb -> accept/);
  assert.doesNotMatch(copy.text, /aSbb|solved/);
  await app.example("Ends in ab");
  await app.example(/Twice as many.*Solved/);
  assert.equal(await app.role("textbox", "Rules").inputValue(), "S -> aSbb | ε");
});

inPage("a mixed ZIP is graded, grouped and exported", async (app) => {
  await app.load(ENDS_IN_B);
  await app.choose("Menu", "Grade a class…");
  const buffer = zipped({
    "1/answer.jff": await readFile(new URL("../imports/ends-in-b.jff", import.meta.url)),
    "2/answer.txt": "type: regex\nexpression: b(a|b)*",
    "3/answer.txt": "S -> bT\nT -> aT | bT | ε",
    "4/answer.jff": "<structure><type>fa",
    "5/answer.dstar": "type: tm\nstart: q\nq -> q: ~ -> R",
    "6/answer.dstar": ENDS_IN_B,
  });
  await app.page.getByLabel("Submissions").setInputFiles({ name: "class.zip", mimeType: "application/zip", buffer });
  await shows(app.role("status", "Grades"), /of 6 correct/);
  await shows(app.role("dialog", "Grade a class"), /2 answers: ab is not accepted/);
  const { text } = await app.download(() => app.press("Export as CSV"));
  assert.match(text, /2\/answer.txt,wrong,\d+,ab,.*4\/answer.jff,unreadable,0.*5\/answer.dstar,wrong.*6\/answer.dstar,correct,100/s);
});

async function move(app, name, text) {
  await app.settled();
  await app.role("textbox", name).fill(text);
  await app.keys("Enter");
}

for (const [game, example, word, split] of [
  ["regular", "Pumping aⁿbⁿ(?!c)", "a^p b^p", (own) => `|${own[0]}|${own.slice(1)}`],
  ["context-free", "Pumping aⁿbⁿcⁿ", "a^p b^p c^p", (own) => `|${own[0]}|||${own.slice(1)}`],
]) {
  inPage(`the ${game} pumping game is won and lost in both roles`, async (app) => {
    await app.example(new RegExp(example));
    await app.teach(`Pumping game: ${game}`);
    for (const [power, verdict] of [["2", /You win.*is not the proof/], ["1", /You lose/]]) {
      await move(app, "Your word", word);
      await move(app, "Your i", power);
      await shows(app.verdict, verdict);
      await app.role("table", "All cases").waitFor();
      await app.press("Play again");
    }
    for (const [language, verdict] of [[null, /You lose/], ["a^n", /You win.*does not make/]]) {
      if (language) {
        await app.press("Back");
        await app.role("textbox", "Language").fill(language);
        await app.teach(`Pumping game: ${game}`);
      }
      await app.role("combobox", "Your role").selectOption({ index: 1 });
      await move(app, "Your p", "3");
      await move(app, "Your split", split(await app.role("textbox", "Your split").inputValue()));
      await shows(app.verdict, verdict);
    }
  });
}

inPage("the slider pumps a loop of a DFA", async (app) => {
  await app.example("Ends in ab");
  await app.teach("Pump a loop");
  await app.settled();
  await app.role("slider", "i").fill("4");
  await shows(app.page.locator(".lesson-screen"), /xy⁴z/);
});
