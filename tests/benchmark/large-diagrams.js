// Times dragging in a large diagram, and opening a larger one.
import { DESKTOP } from "../browser/site.js";

/** States on a grid, each with an arrow to some of its neighbours. */
function machine(states, arrowsEach, isPlaced) {
  const side = Math.ceil(Math.sqrt(states));
  const each = (line) => Array.from({ length: states }, (_, state) => line(state)).join("\n");
  const rules = [1, side, side + 1].slice(0, arrowsEach).map((offset, letter) => each((state) => `q${state} -> q${(state + offset) % states}: ${"abc"[letter]}`));
  const places = each((state) => `at: q${state} = ${(state % side) * 140}, ${Math.floor(state / side) * 140}`);
  return `format: 1\ntype: dfa\nstart: q0\naccept: q1\n${rules.join("\n")}\n${isPlaced ? places : ""}`;
}

export async function measureDiagrams(site) {
  const app = await site.open({ ...DESKTOP, serviceWorkers: "block" });
  await app.load(machine(200, 3, true));
  const from = await app.on("q97");
  await app.page.mouse.move(from.x, from.y);
  await app.page.mouse.down();
  const rate = await app.canvas.evaluate(async (canvas, from) => {
    const [frames, start] = [180, performance.now()];
    for (let frame = 0; frame < frames; frame += 1) {
      const [clientX, clientY] = [from.x + 120 * Math.sin(frame / 9), from.y + 80 * Math.sin(frame / 13)];
      canvas.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY, pointerId: 1, pointerType: "mouse", buttons: 1, bubbles: true }));
      await new Promise(requestAnimationFrame);
    }
    return (1000 * frames) / (performance.now() - start);
  }, from);
  if ((await app.on("q97")).x === from.x) throw new Error("The state was not dragged.");
  await app.page.mouse.up();
  console.log(`| Dragging among 200 states and 600 arrows | ${Math.round(rate)} frames a second |`);

  await app.choose("New", "DFA");
  const time = await app.page.evaluate(async (source) => {
    const [dataTransfer, start] = [new DataTransfer(), performance.now()];
    dataTransfer.items.add(new File([source], "large.dstar"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    while (document.querySelectorAll("svg.canvas .state").length < 100) await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    await new Promise(setTimeout);
    return performance.now() - start;
  }, machine(2000, 2, false));
  console.log(`| Opening and laying out 2,000 states and 4,000 arrows | ${Math.round(time)} ms |`);
  await app.page.context().close();
}
