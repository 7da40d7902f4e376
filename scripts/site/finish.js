// Trunk runs this once it has staged the page. It adds the programs, the element with its pages,
// and the service worker.
import { cp, readFile, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { addPrograms } from "./programs.js";
import { IS_RELEASE, bundle, hashOf, mustReplace } from "./shared.js";

/** @typedef {Record<string, string>} Names For each program, the start of its files' names. */

/**
 * Puts `app-1a2b…` in place of `APP_FILE`, and so on for each program.
 * @param {string} text
 * @param {Names} names
 * @returns {string}
 */
function fillInNames(text, names) {
  let filled = text;
  for (const [program, name] of Object.entries(names)) {
    filled = filled.replaceAll(`${program.toUpperCase()}_FILE`, name);
  }
  return filled;
}

/**
 * Minifies the styles and scripts that stand in a page.
 * @param {string} page
 * @returns {string}
 */
function minifyInline(page) {
  /** @param {string} css */
  const minifyStyle = (css) =>
    transformSync(css, { loader: "css", minify: true, charset: "utf8" }).code;
  /** @param {string} script */
  const minifyScript = (script) => transformSync(script, { minifyWhitespace: true }).code;
  return page
    .replace(/(?<=<style>)[^]*?(?=<\/style>)/g, minifyStyle)
    .replace(/(?<=<script[^>]*>)[^]*?(?=<\/script>)/g, minifyScript);
}

/**
 * @param {string} site
 * @param {Names} names
 */
async function finishPage(site, names) {
  const file = join(site, "index.html");
  // Trunk leaves the link to the crate that it skipped.
  const page = (await readFile(file, "utf8")).replace(/ *<link data-trunk .*\n/, "");
  await writeFile(file, fillInNames(IS_RELEASE ? minifyInline(page) : page, names));
}

/**
 * Asks the built converter which kinds of document are typed.
 * @param {string} site
 * @param {Names} names
 * @returns {Promise<string[]>} Their names, as files have them.
 */
async function askTypedKinds(site, { converter }) {
  const module = await readFile(join(site, `${converter}.js`), "base64");
  const program = await import(`data:text/javascript;base64,${module}`);
  program.initSync({ module: await readFile(join(site, `${converter}_bg.wasm`)) });
  return program.typed_kinds();
}

/**
 * Adds the element, the page for iframes, and the sample course page with what it shows.
 * @param {string} site
 * @param {Names} names
 */
async function addEmbedding(site, names) {
  const typedKinds = (await askTypedKinds(site, names)).join(" ");
  /** @param {string} entry */
  const script = async (entry) =>
    mustReplace(fillInNames(await bundle(entry), names), "TYPED_KIND_KEYS", typedKinds);

  await writeFile(join(site, "embed.js"), await script("web/embed/element.js"));

  const frame = await readFile("web/embed/frame.html", "utf8");
  const frameScript = await script("web/embed/frame.js");
  await writeFile(join(site, "embed.html"), mustReplace(frame, "SCRIPT", frameScript));

  await cp("web/embed/course.html", join(site, "course.html"));
  for (const folder of ["examples", "exercises"]) {
    await cp(folder, join(site, folder), { recursive: true });
  }
}

/**
 * Adds the service worker, with the list of the files that it keeps for offline use.
 * @param {string} site
 * @param {Names} names
 */
async function addServiceWorker(site, { app, converter, tutor }) {
  // The worker expects the app's module first.
  const programFiles = [app, converter, tutor].flatMap((name) => [`${name}.js`, `${name}_bg.wasm`]);
  programFiles.push(`${app}_extras.wasm`);
  const siteFiles = await readdir(site, { recursive: true });
  const assets = siteFiles.filter((file) => /\.woff2$|^icon-/.test(file)).sort();

  // The programs have their hashes in their names, so only the other files need reading.
  const contents = await Promise.all(
    ["index.html", ...assets].map((file) => readFile(join(site, file))),
  );
  const release = `release-${hashOf([...programFiles, ...contents])}`;

  let worker = await bundle("web/offline/offline.js");
  worker = mustReplace(worker, "RELEASE_FILES", [...programFiles, ...assets].join(" "));
  worker = mustReplace(worker, "RELEASE_HASH", release);
  await writeFile(join(site, "offline.js"), worker);
}

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("Run scripts/build instead: this script needs Trunk's staged site.");

const names = await addPrograms(site);
await finishPage(site, names);
await addEmbedding(site, names);
await addServiceWorker(site, names);
if (!IS_RELEASE) {
  // The browser tests look for this file before they check a size.
  await writeFile(join(site, "unoptimised.txt"), "This build is too large and slow to publish.\n");
}
