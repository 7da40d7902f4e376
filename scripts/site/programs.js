// Makes the files of each wasm program: split, optimised, minified, and named by their hash.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { readFile, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { namedByLikeness } from "./neighbours.js";

/** @typedef {Record<string, Buffer>} Files A program's files, by the endings of their names. */

const run = promisify(execFile);
const isRelease = process.env.TRUNK_PROFILE === "release";
const FEATURES = ["bulk-memory", "nontrapping-float-to-int", "reference-types", "multivalue"].map((name) => `--enable-${name}`);
const SMALLEST = ["-Oz", "-ocimfs", "20", "--low-memory-unused", "--strip-producers", "--strip-target-features"];

/**
 * One minified module, with all that it imports.
 * @param {string} entry
 */
export async function bundled(entry) {
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, minify: true, format: "esm", charset: "utf8", write: false });
  return outputFiles[0].text;
}

/**
 * @param {string} text
 * @param {string} part
 * @param {string} replacement
 */
export function replaced(text, part, replacement) {
  if (!text.includes(part)) throw new Error(`The build expected to find ${part}.`);
  return text.replaceAll(part, () => replacement);
}

/** @param {string} file */
async function optimised(file) {
  if (isRelease) {
    await run("wasm-opt", [...FEATURES, ...SMALLEST, file, "-o", file]);
    await writeFile(file, namedByLikeness(await readFile(file)));
    await run("wasm-opt", [...FEATURES, "-ol", "2", "-s", "2", "--reorder-functions-by-name", file, "-o", file]);
  }
  return readFile(file);
}

/**
 * The names of imports end in hashes, which do not compress. A count of the same length can stand for each.
 * @param {Files} files
 * @returns {Files}
 */
function withNumberedImports(files) {
  /** @type {Map<string, string>} */
  const counts = new Map();
  /** @param {string} name */
  const numbered = (name) => {
    counts.set(name, counts.get(name) ?? counts.size.toString(36).padStart(name.length, "_"));
    return counts.get(name) ?? name;
  };
  /** @param {Buffer} bytes */
  const renamed = (bytes) => Buffer.from(bytes.toString("latin1").replace(/__wbg_\w+?_[0-9a-f]{16}/g, numbered), "latin1");
  return Object.fromEntries(Object.entries(files).map(([ending, bytes]) => [ending, renamed(bytes)]));
}

/**
 * Returns the name that the files share.
 * @param {string} site
 * @param {string} program
 * @param {Files} files
 */
async function publish(site, program, files) {
  const parts = Object.entries(isRelease ? withNumberedImports(files) : files);
  const hash = parts.reduce((hash, [, bytes]) => hash.update(bytes), createHash("sha256"));
  const name = `${program}-${hash.digest("hex").slice(0, 16)}`;
  for (const [ending, bytes] of parts) await writeFile(join(site, name + ending), bytes);
  return name;
}

/**
 * A program that Trunk has staged.
 * @param {string} site
 * @param {string} program
 */
export async function finishWhole(site, program) {
  const staged = (await readdir(site)).filter((file) => file.startsWith(program)).sort();
  const [module, wasm] = staged.map((file) => join(site, file));
  const files = { ".js": Buffer.from(await bundled(module)), "_bg.wasm": await optimised(wasm) };
  await Promise.all([rm(module), rm(wasm)]);
  return publish(site, program, files);
}

/**
 * The app has to be split before wasm-bindgen sees it, and Trunk has no step for that.
 * @param {string} site
 */
export async function finishApp(site) {
  const target = process.env.CARGO_TARGET_DIR ?? "target";
  const [folder, platform] = [join(target, "split"), "wasm32-unknown-unknown"];
  /** @param {string} file */
  const made = (file) => join(folder, file);
  await run("cargo", ["build", "--offline", "-p", "deltastar-web", "--bin", "app", "--target", platform, "--profile", isRelease ? "site" : "dev"]);
  await rm(folder, { recursive: true, force: true });
  await run("wasm-split-cli", [join(target, platform, isRelease ? "site" : "debug", "app.wasm"), folder, "--out-name", "app"]);
  await run("wasm-bindgen", ["--target", "web", "--keep-lld-exports", "--no-typescript", "--out-dir", folder, made("app.wasm")]);

  // The second file takes its name from the first, and must load from hosts that do not know wasm's media type.
  const link = await readFile(made("__wasm_split.js"), "utf8");
  const renamed = replaced(link, 'new URL("./split_extras.wasm", import.meta.url)', 'import.meta.url.replace(/\\.js$/, "_extras.wasm")');
  await writeFile(made("__wasm_split.js"), replaced(renamed, "instantiateStreaming(src,", "instantiate(await (await src).arrayBuffer(),"));
  const [module, first, extras] = await Promise.all([bundled(made("app.js")), optimised(made("app_bg.wasm")), optimised(made("split_extras.wasm"))]);
  return publish(site, "app", { ".js": Buffer.from(module), "_bg.wasm": first, "_extras.wasm": extras });
}
