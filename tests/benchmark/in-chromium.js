// Runs the benchmark's wasm build in Chromium, then times the built site itself.
import { readFile, readdir, writeFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { serve } from "../../scripts/static-server.js";
import { DESKTOP, ROOT, launch } from "../browser/site.js";
import { measureDiagrams } from "./large-diagrams.js";

const site = await launch();
const folder = `${ROOT}target/benchmark`;
await writeFile(`${folder}/index.html`, "<!doctype html><link rel=icon href=data:,>");
const server = await serve(folder);
const page = await site.browser.newPage();
page.on("console", (message) => console.log(message.text()));
await page.goto(server.url);
await page.evaluate(async () => void (await (await import("./benchmark.js")).default()));
await page.close();
server.close();

console.log("\nThe site\n");
const paths = new Set();
const app = await site.open({ ...DESKTOP, serviceWorkers: "block", isWhole: false }, (context) =>
  context.on("response", (response) => response.url().startsWith(site.url) && paths.add(response.url().slice(site.url.length) || "index.html")),
);
await app.role("tab", "Tests 6/6").waitFor();
const files = await Promise.all([...paths].filter((path) => !path.endsWith("_extras.wasm")).map((path) => readFile(`${ROOT}dist/${path}`)));
console.log(`| First screen, gzipped | ${Math.round(files.reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000)} KB |`);

const extras = (await readdir(`${ROOT}dist`)).find((file) => file.endsWith("_extras.wasm"));
console.log(`| The extras, gzipped | ${Math.round(gzipSync(await readFile(`${ROOT}dist/${extras}`)).length / 1000)} KB |`);

await app.press("Library");
await app.page.locator(".card").first().waitFor();
const times = await app.page.evaluate(async () => {
  const { promise, resolve } = Promise.withResolvers();
  const place = document.querySelector(".place");
  const watcher = new MutationObserver(() => place.textContent.endsWith("47,176,870") && resolve());
  watcher.observe(place, { subtree: true, characterData: true, childList: true });
  let start = performance.now();
  [...document.querySelectorAll(".card")].find((card) => card.textContent.includes("beaver")).click();
  await promise;
  const run = performance.now() - start;
  const slider = document.querySelector("input[type=range]");
  let seek = 0;
  for (let part = 100; part > 0; part -= 1) {
    await new Promise(requestAnimationFrame);
    start = performance.now();
    slider.value = 471_768 * part;
    slider.dispatchEvent(new InputEvent("input", { bubbles: true }));
    await new Promise(setTimeout);
    document.body.getBoundingClientRect();
    seek = Math.max(seek, performance.now() - start);
  }
  return { run, seek };
});
console.log(`| Busy beaver, from the click to the verdict | ${Math.round(times.run)} ms |`);
console.log(`| Slowest of 100 seeks, with redrawing | ${Math.round(times.seek)} ms |`);
const memory = await app.page.evaluate(async () => {
  const program = await import(document.querySelector("link[rel=modulepreload]").href);
  return (await program.default()).memory.buffer.byteLength;
});
console.log(`| The page's wasm memory after that | ${Math.round(memory / 1e6)} MB |`);
const opening = await app.page.evaluate(async () => {
  const start = performance.now();
  [...document.querySelectorAll("button")].find((button) => button.textContent === "Library").click();
  await new Promise(requestAnimationFrame);
  await new Promise(setTimeout);
  return performance.now() - start;
});
console.log(`| Opening the library, with all thumbnails | ${Math.round(opening)} ms |`);
await app.page.context().close();
await measureDiagrams(site);
for (const name of ["player", "editor", "tutor", "converter"]) {
  const parts = (await readdir(`${ROOT}dist`)).filter((file) => file.startsWith(name) && !file.includes("packed") || (name === "player" && file === "embed.js"));
  const sizes = await Promise.all(parts.map(async (file) => gzipSync(await readFile(`${ROOT}dist/${file}`)).length));
  console.log(`| The ${name}, gzipped | ${Math.round(sizes.reduce((sum, size) => sum + size) / 1000)} KB |`);
}
await site.close();
