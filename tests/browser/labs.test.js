// The computability and complexity labs.
import assert from "node:assert/strict";
import { counts, eventually, shows } from "./site.js";
import { inPage } from "./suite.js";

const holds = (field, value) =>
  eventually(async () => assert.match(await field.inputValue(), value));

/** Clicks once the offers of the last change are there. */
async function take(app, target) {
  await app.settled();
  await (typeof target === "string" ? app.role("button", target) : target).click();
}

inPage(
  "a call unfolds, a search without an end is undecided, and a breach of the schema is placed",
  async (app) => {
    await app.choose("New", "Recursive functions");
    await shows(app.verdict, /mult\(2, 2\) = 4/);
    await app.press("Step back");
    await shows(app.sentence, /successor adds one: S\(3\) = 4/);
    await app.role("textbox", "Call").fill("half(7)");
    await app.press("Go to end");
    await shows(app.verdict, /^Undecided/);
    await app.role("textbox", "Equations").fill("f(0) = 1\nf(n+1) = f(S(n))");
    await shows(app.page.locator(".problems"), /Line 2.*not primitive recursion/);
  },
);

inPage("a sequence is numbered and read back, and the diagonal follows a click", async (app) => {
  await app.example("Gödel numbers");
  await shows(app.verdict, /571725 is the number of \(0, 3, 2, 1, 2\)/);
  await app.role("textbox", "Sequence, word or number").fill("600");
  await shows(app.verdict, /\(3, 1, 2\), the word cab/);
  await app.example("Flipping the diagonal");
  await take(app, app.page.locator(".work td button").first());
  await holds(app.role("textbox", "Rows"), /^1 1 1 0 1/);
  await shows(app.page.locator(".work tbody tr").last(), /^D00100$/);
  await app.press("Undo");
  await holds(app.role("textbox", "Rows"), /^0 1 1 0 1/);
});

inPage("dominoes are laid by hand and searched", async (app) => {
  await app.example("Post’s correspondence");
  await take(app, "Add 2");
  await shows(app.verdict, /^No match/);
  for (const label of ["Take one back", "Add 3", "Add 1"]) await take(app, label);
  await shows(app.verdict, /^A match.*bbaabbbaa/);
  await take(app, "Search for a match");
  await shows(app.sentence, /No match has fewer/);
  await app.role("textbox", "Dominoes").fill("a / ab\nb / bb");
  await shows(app.verdict, /^There is no match/);
});

inPage("a graph is drawn, checked by clicks and solved", async (app) => {
  await app.example(/^(?!.*From).*Vertex coverGraph/s);
  const vertex = (name) => app.page.locator(".boards").getByRole("img", { name, exact: true });
  await shows(app.verdict, /from u to v is not covered/);
  await take(app, vertex("u"));
  await shows(app.verdict, /^Yes/);
  for (const target of ["Draw", "Add a vertex", vertex("a"), vertex("v")]) await take(app, target);
  await holds(app.role("textbox", "Graph"), /a -- v/);
  for (const target of ["Done", "Solve it"]) await take(app, target);
  await shows(app.verdict, /^Yes v, w is a vertex cover/);
  await app.role("combobox", "Problem").selectOption({ label: "Hamiltonian cycle" });
  await shows(app.verdict, /^No There is no Hamiltonian cycle/);
});

inPage("a DIMACS file goes down the whole chain of reductions", async (app) => {
  await app.open("p cnf 2 2\n1 2 0\n-1 0\n", "small.cnf");
  await take(app, "x2 = 0");
  await shows(app.verdict, /^Satisfiable/);
  for (const target of ["clique", "vertex cover", "Hamiltonian cycle", "a salesman"]) {
    await app.teach(`Reduce to ${target}`);
    await take(app, "Go to end");
    await shows(app.sentence, /^Back:/);
    await app.press("Open the graph");
  }
  await holds(app.role("textbox", "Graph"), /problem: tour/);
});

inPage(
  "the universal machine runs beside a machine, and opens as a document that accepts its code",
  async (app) => {
    await app.example("One machine runs another");
    await take(app, "Go to end");
    await shows(
      app.verdict,
      /your machine accepts after 4 steps, and the universal machine accepts after/,
    );
    await app.press("Open the universal machine");
    await app.press("Go to end");
    await shows(app.verdict, /^Accepted/);
  },
);

inPage("each lesson of a Turing machine reaches its end", async (app) => {
  await app.example("Guess a doubled");
  for (const [title, said] of [
    ["To one tape", /same language/],
    ["To a one-way tape", /accept after \d+ steps now/],
    ["Gödel number", /Numbered/],
    ["Encode it", /The code has \d+ digits/],
    ["Decode", /but its names/],
    ["The halting problem", /there is no H/],
    ["Reduce acceptance", /halts on it/],
    ["Time and space", /time fits n/],
    ["Cook", /Satisfiable/],
  ]) {
    await app.teach(title);
    await take(app, "Go to end");
    await shows(app.page.locator(".lesson-screen .told"), said);
    await counts(app.role("alert"), 0);
    await app.press("Back");
  }
});

inPage("a presented lab takes clicks under the controls, the clicker and an input", async (app) => {
  await app.load("type: graph\nproblem: clique\nk: 3\na -- b -- c -- d -- e -- f -- a -- e\n");
  await app.settled();
  await app.press("Present");
  await app.keys("End");
  await app.page.locator(".part.offered").nth(4).click();
  await shows(app.verdict, /Its size is 1/);
  await app.press("Solve it");
  await app.settled();
  await app.keys("Home");
  await shows(app.page.locator(".place"), /^Step 0/);
  await app.keys("w");
  await app.page.keyboard.type("a e f\n");
  await app.keys("Escape");
  await eventually(async () =>
    assert.equal(await app.role("textbox", "Your vertices").inputValue(), "a e f"),
  );
  await counts(app.page.locator(".presenter"), 0);
});
