// Serves dist/, builds it again whenever a source is saved, and tells the open pages.
// `scripts/serve --watch` runs this, with the port as its argument.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { send, serve } from "../static-server.js";

const SOURCE_FILES = ["Cargo.lock", "Cargo.toml", "Trunk.toml", "index.html"];
const SOURCE_FOLDERS = ["crates", "examples", "exercises", "scripts/site", "web"];
/** Editors keep backups and locks beside a file, under names like these. */
const EDITOR_FILE = /(^|\/)[.#]|~$/;
/** Polling sees every kind of save, which `fs.watch` does not. A look takes a few milliseconds. */
const POLL_MS = 250;

/**
 * The event streams of the open pages.
 * @type {Set<import("node:http").ServerResponse>}
 */
const pages = new Set();

/**
 * The text of each style sheet as it was last saved.
 * @type {Map<string, string>}
 */
const styleSheets = new Map();

/**
 * The files that have changed since the last build began.
 * @type {Set<string>}
 */
const unbuilt = new Set();

/** @param {string} file */
const isStyleSheet = (file) => file.endsWith(".css");

/**
 * @param {"style" | "built"} event
 * @param {object} data
 */
function tellPages(event, data) {
  for (const page of pages) page.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
}

/**
 * Returns the time at which each source was last changed.
 * @returns {Map<string, number>}
 */
function readTimes() {
  const files = [...SOURCE_FILES];
  for (const folder of SOURCE_FOLDERS) {
    for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      if (!EDITOR_FILE.test(file)) files.push(join(folder, file));
    }
  }
  const times = new Map();
  for (const file of files) {
    const status = statSync(file, { throwIfNoEntry: false });
    if (status?.isFile()) times.set(file, status.mtimeMs);
  }
  return times;
}

/**
 * Sends a style sheet straight to the pages. Most are compiled into a program, which takes longer.
 * @param {string} file
 */
function updateStyleSheet(file) {
  const before = styleSheets.get(file);
  const after = readFileSync(file, "utf8");
  styleSheets.set(file, after);
  if (before) tellPages("style", { before, after });
}

/**
 * Notes the files that have been changed, added or removed.
 * @param {Map<string, number>} before
 * @param {Map<string, number>} after
 */
function noteChanges(before, after) {
  for (const file of new Set([...before.keys(), ...after.keys()])) {
    if (before.get(file) === after.get(file)) continue;
    unbuilt.add(file);
    if (isStyleSheet(file) && after.has(file)) updateStyleSheet(file);
  }
}

async function watchSources() {
  let times = readTimes();
  for (const file of [...times.keys()].filter(isStyleSheet)) updateStyleSheet(file);
  while (true) {
    await sleep(POLL_MS);
    try {
      const latest = readTimes();
      noteChanges(times, latest);
      times = latest;
    } catch (error) {
      // A file or folder can go while it is being read. The next look settles it.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "ENOENT") throw error;
    }
  }
}

/**
 * Builds the site, and returns whether that worked. A failed build leaves dist/ as it was.
 * @returns {Promise<boolean>}
 */
async function build() {
  console.log("Building…");
  const start = Date.now();
  const [status] = await once(spawn("scripts/build", ["--dev"], { stdio: "inherit" }), "close");
  const seconds = Math.round((Date.now() - start) / 1000);
  console.log(status === 0 ? `Built in ${seconds} s.` : "The build failed. Save to try again.");
  return status === 0;
}

async function buildOnChange() {
  /** @type {string[]} */
  let changed = [];
  while (true) {
    await sleep(POLL_MS);
    if (unbuilt.size === 0) continue;
    changed.push(...unbuilt);
    unbuilt.clear();
    if (!(await build())) continue;
    const onlyStyles = changed.every(isStyleSheet);
    const styles = changed.filter(isStyleSheet).map((file) => styleSheets.get(file));
    tellPages("built", { onlyStyles, styles });
    changed = [];
  }
}

/**
 * Returns a handler that serves a page of the site with the script that keeps it up to date.
 * @param {string} page
 * @returns {import("../static-server.js").Handler}
 */
function livePage(page) {
  return (_, response) => {
    const html = readFileSync(join("dist", page), "utf8");
    const script = readFileSync("scripts/watch/page.js", "utf8");
    send(response, page, `${html}<script type="module">${script}</script>`);
  };
}

const { url } = await serve("dist", {
  port: Number(process.argv[2]),
  routes: {
    "/": livePage("index.html"),
    "/index.html": livePage("index.html"),
    "/course.html": livePage("course.html"),
    // The real service worker would keep a copy of every build.
    "/offline.js": (_, response) => send(response, "offline.js", ""),
    "/changes": (_, response) => {
      response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
      pages.add(response);
      response.on("close", () => pages.delete(response));
    },
  },
});
console.log(`Deltastar is at ${url} once it is built, and is built again on each save.`);
// This asks for the first build.
unbuilt.add("index.html");
await Promise.all([watchSources(), buildOnChange()]);
