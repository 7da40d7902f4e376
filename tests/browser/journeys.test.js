// From an empty canvas to downloaded files, with real pointer events.
import assert from "node:assert/strict";
import { counts, shows } from "./site.js";
import { inPage } from "./suite.js";

async function drawStates(app, kind, count) {
  await app.choose("New", kind);
  await counts(app.states, 0);
  for (let index = 0; index < count; index += 1) {
    await app.click(await app.spot(0.2 + 0.25 * index, 0.55), { clickCount: 2 });
  }
  await app.press("Accept");
  await app.page.getByLabel(`State q${count - 1}, accepting`, { exact: true }).waitFor();
  await app.page.getByLabel("State q0, start", { exact: true }).waitFor();
}

/** Undoes the last rule, which the accepted word needs, then reloads and checks every export. */
async function finish(app, { accepted, rules, trace }) {
  await app.run(accepted, /^Accepted/);
  await app.press("Undo");
  await app.run(accepted, /^Rejected/);
  await app.press("Redo");
  await app.page.reload();
  assert.equal(await app.word.inputValue(), accepted);
  await app.run(accepted, /^Accepted/);

  const source = await app.download(() => app.choose("Export", "Save the document"));
  assert.equal(source.name, "machine.dstar");
  assert.deepEqual(
    source.text.split("\n").filter((line) => /^q\d ->/.test(line)),
    rules,
  );
  const svg = await app.download(() => app.choose("Export", "Diagram as SVG"));
  const png = await app.download(() => app.choose("Export", "Diagram as PNG"));
  const picture = await app.page.evaluate(
    async ([svg, png]) => {
      const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
      const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const ink = context
        .getImageData(0, 0, image.width, image.height)
        .data.filter((value) => value < 100).length;
      return {
        circles: root.querySelectorAll("circle").length,
        scale: image.width / root.getAttribute("width"),
        hasInk: ink > 10_000,
      };
    },
    [svg.text, [...png.bytes]],
  );
  assert.deepEqual(picture, { circles: (await app.states.count()) + 1, scale: 3, hasInk: true });
  assert.match((await app.download(() => app.choose("Export", "Trace as text"))).text, trace);
}

inPage("an NFA", async (app) => {
  await drawStates(app, "NFA", 3);
  await app.connect("q0", "q0", ["a, b"]);
  await app.connect("q0", "q1", [""]);
  await app.connect("q1", "q2", ["b"]);
  await app.run("ba", /^Rejected The whole word is read, but none of q0 and q1 is accepting/);
  await app.press("Step back");
  await shows(app.sentence, /^Read b and reached q0 and q2; the ε-closure adds q1\./);
  await counts(app.canvas.locator(".state.lit"), 3);
  await shows(app.verdict, /^$/);
  await finish(app, {
    accepted: "ab",
    rules: ["q0 -> q0: a, b", "q0 -> q1: ε", "q1 -> q2: b"],
    trace: /⊢ \(\{q0, q1, q2\}, ε\)\nAccepted/,
  });
});

inPage("a PDA", async (app) => {
  await drawStates(app, "Pushdown automaton", 3);
  await app.connect("q0", "q1", ["", "", "Z"]);
  await app.connect("q1", "q1", ["a", "", "A"], ["b", "A"]);
  await app.connect("q1", "q2", ["", "Z"]);
  await app.run(
    "abb",
    /^Rejected.*Stuck after 2 of 3 symbols: q2 has no move on b with an empty stack/,
  );
  await app.run("aabb", /^Accepted/);
  for (let steps = 0; steps < 2; steps += 1) await app.press("Step back");
  await shows(app.role("list", "Stack"), /^AZ$/);
  await shows(app.sentence, /^Read b, popped A and stayed in q1\./);
  await shows(app.canvas.locator(".label.lit"), /^b, A → ε$/);
  const rules = [
    "q0 -> q1: ε, ε -> Z",
    "q1 -> q1: a, ε -> A",
    "q1 -> q1: b, A -> ε",
    "q1 -> q2: ε, Z -> ε",
  ];
  await finish(app, { accepted: "ab", rules, trace: /⊢ \(q1, b, AZ\)\n/ });
});

inPage("a Turing machine", async (app) => {
  await drawStates(app, "Turing machine", 2);
  await app.connect("q0", "q0", ["a", "x"]);
  await app.connect("q0", "q1", ["", "", "L"]);
  await app.run("aab", /^Rejected It halted in q0, which is not accepting and has no move on b/);
  await app.press("Step back");
  await shows(app.role("group", "Tape"), /□xab□/);
  await shows(app.role("group", "Tape").locator("[aria-current]"), /^a$/);
  await finish(app, {
    accepted: "aa",
    rules: ["q0 -> q0: a -> x, R", "q0 -> q1: _ -> _, L"],
    trace: /⊢ x\[q1\]x\nAccepted/,
  });
});

inPage("a Mealy machine, then a Moore machine", async (app) => {
  await app.choose("New", "Mealy machine");
  await app.press("Add state");
  await app.connect("q0", "q0", ["a", "1"], ["b", "00"]);
  await app.run("aba", /^Accepted.*Output: 1001$/);
  await shows(app.role("group", "Output"), /^1001$/);

  await app.choose("New", "Moore machine");
  await app.press("Add state");
  await app.press("Output");
  await app.keys("x", "Enter");
  await app.connect("q0", "q0", ["a"]);
  await app.run("aab", /^Rejected.*Output: xxx$/);
});

inPage("a linear bounded automaton, and a machine with two tapes", async (app) => {
  await drawStates(app, "Linear bounded automaton", 2);
  await app.connect("q0", "q0", ["~", "~"]);
  await shows(app.role("list", "Hints"), /would pass the marker >/);
  await app.connect("q0", "q1", [">", ">", "S"]);
  await app.run("ab", /^Accepted/);
  await shows(app.role("group", "Tape"), /^<ab>$/);

  await drawStates(app, "Turing machine", 2);
  await app.choose("Two-way tape", "2 tapes");
  await app.connect("q0", "q0", ["a", "a", "R", "", "b", "R"]);
  await app.connect("q0", "q1", ["", "", "S", "", "", "S"]);
  await app.run("aa", /^Accepted/);
  await shows(app.role("group", "Tape 2"), /□bb□/);
});
