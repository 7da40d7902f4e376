// The gestures, by mouse, keyboard and touch.
import assert from "node:assert/strict";
import { PHONE, counts, eventually, shows } from "./site.js";
import { inPage } from "./suite.js";

const PAIR = "type: nfa\nstart: p\naccept: q\np -> q: a\nat: p = 0, 0\nat: q = 250, 0";
const between = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
const moved = (point, x, y) => ({ x: point.x + x, y: point.y + y });
const width = async (app, name) => (await app.state(name).boundingBox()).width;

inPage("dragging moves, snaps, bends and makes new states", async (app) => {
  await app.load(PAIR);
  await app.drag(await app.on("q"), moved(await app.on("q"), 65, 5));
  const middle = between(await app.on("p"), await app.on("q"));
  await app.drag(middle, moved(middle, 0, -65));
  await app.connect("q", moved(await app.on("q"), 0, 130), ["b"]);
  await app.connect("p", "p", ["c"]);
  await app.drag(await app.on("p", 0, -2.4), await app.on("p", 0, 3));
  const source = await app.source();
  for (const line of [
    "at: q = 300, 0",
    "bend: p -> q = 50",
    "q -> q0: b",
    "at: q0 = 300, 100",
    "bend: p -> p = 270",
  ]) {
    assert.ok(source.includes(line), `${line} in\n${source}`);
  }
});

inPage("a label shows how it was read, and Escape changes nothing", async (app) => {
  await app.load(PAIR);
  await app.drag(await app.on("q", 1, 0), await app.spot(0.9, 0.5));
  await app.page.keyboard.type("ab, [0-9]");
  await shows(app.role("dialog", "Transition label"), /Reads a then b, or any of 0 to 9\./);
  await app.keys("Escape");
  await counts(app.states, 2);
  assert.ok(await app.role("button", "Undo").isDisabled());
});

inPage("a box and Shift select, and the clipboard copies", async (app) => {
  await app.load(PAIR);
  await app.drag(await app.spot(0.05, 0.2), await app.spot(0.95, 0.7));
  await app.keys("Control+c", "Control+v");
  await counts(app.states, 4);
  await app.click(await app.on("p1"));
  await app.page.keyboard.down("Shift");
  await app.click(await app.on("q"));
  await app.page.keyboard.up("Shift");
  await app.keys("Delete");
  await counts(app.page.getByLabel(/^State (p|q1),/), 2);
  await app.keys("Control+a", "Delete");
  await counts(app.states, 0);
  await app.keys("Control+z", "Control+z");
  await counts(app.states, 4);
});

inPage("right-click reaches the toolbar, and notes", async (app) => {
  await app.load(PAIR);
  await app.click(await app.on("q"), { button: "right" });
  await app.press("Rename");
  await app.page.keyboard.type("done\n");
  await app.click(await app.spot(0.2, 0.2), { button: "right" });
  await app.press("Add note");
  await app.page.keyboard.type("Mind the gap\n");
  assert.match(await app.source(), /accept: done\n[^]*note: .* = Mind the gap/);
});

inPage("the wheel zooms, and Space pans without playing", async (app) => {
  await app.load(`${PAIR}\ninput: a`);
  const [before, size] = [await app.on("p"), await width(app, "p")];
  await app.click(await app.spot(0.1, 0.2));
  await app.page.keyboard.down("Space");
  await app.drag(before, moved(before, 40, 30));
  await app.page.keyboard.up("Space");
  assert.ok(Math.abs((await app.on("p")).y - before.y - 30) < 1.5);
  assert.ok(await app.role("button", "Play").isVisible());
  await app.page.mouse.wheel(0, -240);
  await eventually(async () => assert.ok((await width(app, "p")) > size * 1.2));
  await app.keys("0");
  assert.deepEqual(await app.on("p"), before);
});

inPage("the keyboard alone builds and runs a machine", async (app) => {
  await app.keys("Control+k");
  await app.page.keyboard.type("new dfa\n");
  await counts(app.states, 0);
  await app.keys("n", "t", "Enter", "a", "Enter");
  await counts(app.states, 2);
  await app.keys(
    "Tab",
    "Tab",
    "a",
    "F2",
    "z",
    "Enter",
    "ArrowDown",
    "t",
    "ArrowLeft",
    "Enter",
    "b",
    "Shift+Enter",
    "c",
    "Enter",
  );
  await app.keys("Escape", "w", "a", "c", "Tab", "ArrowRight");
  await shows(app.sentence, /^Read a and went to z\./);
  await app.keys("End");
  await shows(app.verdict, /^Accepted/);
  await app.keys("ArrowLeft", "Home", "?");
  await shows(app.sentence, /^Start in q0/);
  await shows(app.role("dialog", "Keys and gestures"), /Add transition/);
  await app.keys("Escape");
  assert.match(await app.source(), /z -> z: b, c\n[^]*at: z = -?\d+, 10\n/);
});

inPage(
  "touch alone draws, zooms and runs on a phone",
  async (app) => {
    const tap = (point) => app.page.touchscreen.tap(point.x, point.y);
    await app.role("button", "New").tap();
    await app.role("menuitem", "DFA").tap();
    for (const point of [await app.spot(0.25, 0.35), await app.spot(0.75, 0.35)]) {
      await Promise.all([tap(point), tap(point)]);
    }
    await counts(app.states, 2);
    await app.touch("touchStart", await app.on("q0", 1, 0));
    await app.touch("touchMove", await app.on("q1"));
    await app.touch("touchEnd");
    await app.role("textbox", "Read").fill("a");
    await app.role("button", "Done").tap();
    await app.touch("touchStart", await app.on("q1"));
    await app.role("button", "Accept").waitFor();
    await app.touch("touchEnd");
    await app.role("button", "Accept").tap();

    const [size, centre] = [await width(app, "q0"), await app.spot(0.5, 0.2)];
    await app.touch("touchStart", moved(centre, -80, 0), moved(centre, 80, 0));
    await app.touch("touchMove", moved(centre, -40, 0), moved(centre, 40, 0));
    await app.touch("touchEnd");
    await eventually(async () => assert.ok(Math.abs((await width(app, "q0")) - size / 2) < 3));
    await app.word.fill("a");
    await app.role("button", "Go to end").tap();
    await shows(app.verdict, /^Accepted/);
  },
  PHONE,
);
