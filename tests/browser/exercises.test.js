// Exercises, grading and the pumping games.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { counts, eventually, shows } from "./site.js";
import { inPage, site } from "./suite.js";
import { zipped } from "./zip.js";

const result = (app) => app.role("status", "Result");
const ENDS_IN_B = "type: dfa\nstart: p\naccept: q\np -> p: a\np -> q: b\nq -> q: b\nq -> p: a\n";

async function type(app, source) {
  await app.tab("Text");
  await app.role("textbox", "Source").fill(source);
  await app.tab("Diagram");
}

inPage("an instructor makes an exercise, and a student fails it, mends and passes", async (app) => {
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

inPage(
  "a built-in exercise remembers its progress, and its student copy has no solution",
  async (app) => {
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
  },
);

const MISSPELT_EXERCISE = `type: exercise
statement: Accept the words that end in b.
answer: dfa
limits: minimal
colour: red

document: solution
${ENDS_IN_B}
document: attempt
type: dfa
start: p
accept: q, r
p -> p: a
p -> q: b
q -> p: a
q -> r: b
r -> p: a
r -> q: b
`;

/** Checks the misspelt exercise, which `scope` holds. Its attempt is right but for one state. */
async function checkMisspeltExercise(scope) {
  const exercise = scope.getByRole("region", { name: "Exercise" });
  const problems = exercise.getByRole("list", { name: "Problems in the file" }).locator("li");
  await counts(problems, 2);
  await shows(problems.first(), /^limits: minimal “limits” is not a setting.*read as “limit”/);
  await shows(problems.last(), /^colour: red .*this line is ignored/);
  await shows(exercise.locator(".chips"), /Minimal/);
  await exercise.getByRole("button", { name: "Check" }).click();
  await shows(exercise.getByRole("status", { name: "Result" }), /^Not yet.*minimal/i);
}

inPage("an exercise names its misspelt lines, and a misspelt limit still counts", async (app) => {
  await app.open(MISSPELT_EXERCISE);
  await checkMisspeltExercise(app.page);
  await app.page.reload();
  await checkMisspeltExercise(app.page);
});

inPage("an embedded exercise names its misspelt lines too", async (app) => {
  await app.open(MISSPELT_EXERCISE);
  await app.role("region", "Exercise").waitFor();
  await app.press("Share");
  await app.role("combobox", "What to share").selectOption("The exercise with this answer");
  const preview = app.page.frameLocator("dialog iframe");
  await preview.getByLabel("State r, accepting").waitFor();
  await checkMisspeltExercise(preview);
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
  await app.page
    .getByLabel("Submissions")
    .setInputFiles({ name: "class.zip", mimeType: "application/zip", buffer });
  await shows(app.role("status", "Grades"), /of 6 correct/);
  await shows(app.role("dialog", "Grade a class"), /2 answers: ab is not accepted/);
  const { text } = await app.download(() => app.press("Export as CSV"));
  assert.match(text, /2\/answer.txt,wrong,\d+,ab,.*4\/answer.jff,unreadable,0/s);
  assert.match(text, /4\/answer.jff.*5\/answer.dstar,wrong.*6\/answer.dstar,correct,100/s);
});

async function move(app, name, text) {
  await app.settled();
  await app.role("textbox", name).fill(text);
  await app.keys("Enter");
}

for (const [game, example, word, split] of [
  ["regular", "Pumping aⁿbⁿ(?!c)", "a^p b^p", (text) => `|${text[0]}|${text.slice(1)}`],
  ["context-free", "Pumping aⁿbⁿcⁿ", "a^p b^p c^p", (text) => `|${text[0]}|||${text.slice(1)}`],
]) {
  inPage(`the ${game} pumping game is won and lost in both roles`, async (app) => {
    await app.example(new RegExp(example));
    await app.teach(`Pumping game: ${game}`);
    for (const [power, verdict] of [
      ["2", /You win.*is not the proof/],
      ["1", /You lose/],
    ]) {
      await move(app, "Your word", word);
      await move(app, "Your i", power);
      await shows(app.verdict, verdict);
      await app.role("table", "All cases").waitFor();
      await app.press("Play again");
    }
    for (const [language, verdict] of [
      [null, /You lose/],
      ["a^n", /You win.*does not make/],
    ]) {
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
