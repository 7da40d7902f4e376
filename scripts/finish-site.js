// Trunk runs this on the staged site. It adds the element's loader, the iframe's page, the sample page and the service worker.
import { createHash } from "node:crypto";
import { cp, readFile, readdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { minify } from "terser";

const site = process.env.TRUNK_STAGING_DIR ?? "";
if (!site) throw new Error("Run scripts/build instead: this script needs Trunk's staged site.");

/** @param {string} file */
const staged = (file) => join(site, file);
/** @param {string} file */
const embedSource = (file) => readFile(join("web/embed", file), "utf8");

/** @param {string} module */
const minified = async (module) => (await minify(module, { module: true })).code ?? module;

/**
 * Each import's name ends in a hash, which does not compress. A count of the same length can be put in its place.
 * @param {string} name
 */
async function numberImports(name) {
  /** @type {Map<string, string[]>} */
  const hashes = new Map();
  for (const file of [`${name}.js`, `${name}_bg.wasm`].map(staged)) {
    const numbered = (await readFile(file, "latin1")).replace(/(__wbg_\w+?_)([0-9a-f]{16})/g, (_, stem, hash) => {
      const known = [...new Set([...(hashes.get(stem) ?? []), hash])];
      hashes.set(stem, known);
      return stem + String(known.indexOf(hash)).padStart(hash.length, "0");
    });
    await writeFile(file, numbered, "latin1");
  }
}

/**
 * Trunk leaves the files of further programs unhashed, and a cached one could then meet a newer one.
 * @param {string} name
 */
async function hashed(name) {
  await writeFile(staged(`${name}.js`), await minified(await readFile(staged(`${name}.js`), "utf8")));
  const hash = createHash("sha256");
  for (const ending of [".js", "_bg.wasm"]) hash.update(await readFile(staged(name + ending)));
  const renamed = `${name}-${hash.digest("hex").slice(0, 16)}`;
  for (const ending of [".js", "_bg.wasm"]) await rename(staged(name + ending), staged(renamed + ending));
  return renamed;
}

await numberImports("player");
const [player, converter, tutor] = await Promise.all(["player", "converter", "tutor"].map(hashed));
/** @param {string} text */
const withNames = (text) => text.replaceAll("CONVERTER_FILE", converter).replaceAll("TUTOR_FILE", tutor);
await writeFile(staged("index.html"), withNames(await readFile(staged("index.html"), "utf8")));
const editor = (await readdir(site)).find((file) => /^app-\w+\.js$/.test(file))?.replace(".js", "");
if (!editor) throw new Error("The app's program is missing from the staged site.");

// For sandboxed frames, each program again as one classic script.
for (const name of [player, editor, converter, tutor]) {
  const packed = [".js", "_bg.wasm"].map(async (ending) => gzipSync(await readFile(staged(name + ending)), { level: 9 }).toString("base64"));
  const [module, wasm] = await Promise.all(packed);
  await writeFile(staged(`${name}.packed.js`), `Object.assign(document.currentScript.dataset, ${JSON.stringify({ module, wasm })});\n`);
}

const element = withNames(await embedSource("element.js")).replace("PLAYER_FILE", player).replace("EDITOR_FILE", editor);
const frameScript = await minified(element + (await embedSource("frame.js")));
await writeFile(staged("embed.js"), await minified(element));
await writeFile(staged("embed.html"), (await embedSource("frame.html")).replace("SCRIPT", () => frameScript));
await cp("web/embed/course.html", staged("course.html"));
for (const folder of ["examples", "exercises"]) await cp(folder, staged(folder), { recursive: true });

const offlineFiles = [
  ...[editor, converter, tutor].flatMap((name) => [`${name}.js`, `${name}_bg.wasm`]),
  ...(await readdir(site, { recursive: true })).filter((file) => /\.woff2$|^icon-/.test(file)).sort(),
];
const release = createHash("sha256");
for (const file of ["index.html", ...offlineFiles]) release.update(await readFile(staged(file)));
const offline = (await readFile("web/offline/offline.js", "utf8")).replace("RELEASE_FILES", offlineFiles.join(" "));
await writeFile(staged("offline.js"), await minified(offline.replace("RELEASE_HASH", `release-${release.digest("hex").slice(0, 16)}`)));
