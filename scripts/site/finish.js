// Trunk runs this on the staged site. It finishes the programs, and adds the element, its pages and the service worker.
import { createHash } from "node:crypto";
import { cp, readFile, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { bundled, finishApp, finishWhole, replaced } from "./programs.js";

const site = process.env.TRUNK_STAGING_DIR ?? "";
if (!site) throw new Error("Run scripts/build instead: this script needs Trunk's staged site.");

/** @param {string} file */
const staged = (file) => join(site, file);

const embeddable = ["player", "editor", "converter", "tutor"].map((program) => finishWhole(site, program));
const names = await Promise.all([finishApp(site), ...embeddable]);
const [app, player, editor, converter, tutor] = names;

/**
 * Puts `app-1a2b…` for `APP_FILE`, and so on.
 * @param {string} text
 */
const withNames = (text) => names.reduce((text, name) => text.replaceAll(`${name.split("-")[0].toUpperCase()}_FILE`, name), text);

const page = (await readFile(staged("index.html"), "utf8"))
  .replace(/(?<=<style>)[^]*?(?=<\/style>)/g, (css) => transformSync(css, { loader: "css", minify: true, charset: "utf8" }).code)
  .replace(/(?<=<script[^>]*>)[^]*?(?=<\/script>)/g, (script) => transformSync(script, { minifyWhitespace: true }).code);
await writeFile(staged("index.html"), withNames(page));

// For sandboxed frames, each program again as one classic script.
for (const name of [player, editor, converter, tutor]) {
  const packed = [".js", "_bg.wasm"].map(async (ending) => gzipSync(await readFile(staged(name + ending)), { level: 9 }).toString("base64"));
  const [module, wasm] = await Promise.all(packed);
  await writeFile(staged(`${name}.packed.js`), `Object.assign(document.currentScript.dataset, ${JSON.stringify({ module, wasm })});\n`);
}

await writeFile(staged("embed.js"), withNames(await bundled("web/embed/element.js")));
const frameScript = withNames(await bundled("web/embed/frame.js"));
await writeFile(staged("embed.html"), replaced(await readFile("web/embed/frame.html", "utf8"), "SCRIPT", frameScript));
await cp("web/embed/course.html", staged("course.html"));
for (const folder of ["examples", "exercises"]) await cp(folder, staged(folder), { recursive: true });

const offlineFiles = [
  ...[app, converter, tutor].flatMap((name) => [`${name}.js`, `${name}_bg.wasm`]),
  `${app}_extras.wasm`,
  ...(await readdir(site, { recursive: true })).filter((file) => /\.woff2$|^icon-/.test(file)).sort(),
];
const release = createHash("sha256");
for (const file of ["index.html", ...offlineFiles]) release.update(await readFile(staged(file)));
const offline = replaced(await bundled("web/offline/offline.js"), "RELEASE_FILES", offlineFiles.join(" "));
await writeFile(staged("offline.js"), replaced(offline, "RELEASE_HASH", `release-${release.digest("hex").slice(0, 16)}`));
