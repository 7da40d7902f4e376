// Makes the files of each wasm program: compiled, bound to JavaScript, optimised, and named by
// their hash. They are kept in the target folder, and made again only when the program changes.
import { execFile, spawnSync } from "node:child_process";
import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { constants, gzip } from "node:zlib";
import { IS_RELEASE, bundle, hashOf, mustReplace } from "./shared.js";

/**
 * The contents of a program's files, by the endings of their names.
 * @typedef {Record<string, Buffer | string>} Files
 */

/** The binaries of the web crate. */
const PROGRAMS = ["app", "converter", "tutor", "editor", "player"];

const PLATFORM = "wasm32-unknown-unknown";
const TARGET = process.env.CARGO_TARGET_DIR ?? "target";
const COMPILED = join(TARGET, PLATFORM, IS_RELEASE ? "site" : "debug");

/** A change to one of these can change a program's files though its wasm stays the same. */
const RECIPE = [
  "package-lock.json",
  "scripts/install-tools",
  "scripts/site/programs.js",
  "scripts/site/shared.js",
];

const WASM_OPT_FLAGS = [
  "--enable-bulk-memory",
  "--enable-nontrapping-float-to-int",
  "--enable-reference-types",
  "--enable-multivalue",
  "-Oz",
  "--one-caller-inline-max-function-size=20",
  "--low-memory-unused",
  "--strip-producers",
  "--strip-target-features",
];

/** Runs a tool, whose messages are shown only if it fails. */
const run = promisify(execFile);

/** Compiles every program, or ends the build with nothing after the compiler's own messages. */
function compile() {
  const args = [
    "build",
    "--quiet",
    "--offline",
    "--package=deltastar-web",
    `--target=${PLATFORM}`,
    `--profile=${IS_RELEASE ? "site" : "dev"}`,
  ];
  const { status, error } = spawnSync("cargo", args, { stdio: "inherit" });
  if (error) throw error;
  if (status !== 0) process.exit(1);
}

/**
 * Writes a program's JavaScript module, and the wasm that goes with it, into a folder.
 * @param {string} wasm
 * @param {string} folder
 * @param {string[]} [flags]
 */
function bind(wasm, folder, flags = []) {
  const args = [wasm, "--out-dir", folder, "--target=web", "--no-typescript", ...flags];
  return run("wasm-bindgen", args);
}

/**
 * Reads a wasm file, which a release first optimises in place.
 * @param {string} file
 * @returns {Promise<Buffer>}
 */
async function readOptimised(file) {
  if (IS_RELEASE) await run("wasm-opt", [...WASM_OPT_FLAGS, file, "-o", file]);
  return readFile(file);
}

/**
 * Returns a program as one classic script, which is all that a sandboxed frame can fetch.
 * @param {string} module
 * @param {Buffer} wasm
 * @returns {Promise<string>}
 */
async function packAsScript(module, wasm) {
  const level = IS_RELEASE ? constants.Z_BEST_COMPRESSION : constants.Z_NO_COMPRESSION;
  /** @param {Buffer | string} content */
  const pack = async (content) => (await promisify(gzip)(content, { level })).toString("base64");
  const data = JSON.stringify({ module: await pack(module), wasm: await pack(wasm) });
  return `Object.assign(document.currentScript.dataset, ${data});\n`;
}

/**
 * Makes the files of a program that is not split.
 * @param {string} program
 * @param {string} scratch
 * @returns {Promise<Files>}
 */
async function makeWhole(program, scratch) {
  await bind(join(COMPILED, `${program}.wasm`), scratch);
  const module = await bundle(join(scratch, `${program}.js`));
  const wasm = await readOptimised(join(scratch, `${program}_bg.wasm`));
  return { ".js": module, "_bg.wasm": wasm, ".packed.js": await packAsScript(module, wasm) };
}

/**
 * Changes how wasm-split's loader fetches the extras, for which it has no options.
 * @param {string} file
 */
async function adaptLoader(file) {
  let loader = await readFile(file, "utf8");
  // The extras carry the app's hash in their name, so that no cache can mix two releases.
  loader = mustReplace(
    loader,
    'new URL("./split_extras.wasm", import.meta.url)',
    'import.meta.url.replace(/\\.js$/, "_extras.wasm")',
  );
  // Streaming fails on a host that does not know wasm's media type.
  loader = mustReplace(
    loader,
    "instantiateStreaming(src,",
    "instantiate(await (await src).arrayBuffer(),",
  );
  await writeFile(file, loader);
}

/**
 * Makes the files of the app, which is split into the first screen and the extras.
 * @param {string} scratch
 * @returns {Promise<Files>}
 */
async function makeApp(scratch) {
  await run("wasm-split-cli", [join(COMPILED, "app.wasm"), scratch, "--out-name", "app"]);
  await bind(join(scratch, "app.wasm"), scratch, ["--keep-lld-exports"]);
  await adaptLoader(join(scratch, "__wasm_split.js"));
  const [module, firstScreen, extras] = await Promise.all([
    bundle(join(scratch, "app.js")),
    readOptimised(join(scratch, "app_bg.wasm")),
    readOptimised(join(scratch, "split_extras.wasm")),
  ]);
  return { ".js": module, "_bg.wasm": firstScreen, "_extras.wasm": extras };
}

/**
 * Returns what an earlier build noted about a program's files, or nothing.
 * @param {string} file
 * @returns {Promise<{inputHash?: string, name?: string}>}
 */
async function readStamp(file) {
  try {
    return JSON.parse(await readFile(file, "utf8"));
  } catch {
    return {};
  }
}

/**
 * Brings a program's files up to date, and copies them into the site.
 * @param {string} program
 * @param {string} site
 * @returns {Promise<string>} The start that the names of its files share, such as `app-1a2b…`.
 */
async function addProgram(program, site) {
  const folder = join(COMPILED, "programs", program);
  const finished = join(folder, "finished");
  const stampFile = join(folder, "stamp.json");
  const inputs = [join(COMPILED, `${program}.wasm`), ...RECIPE];
  const inputHash = hashOf(await Promise.all(inputs.map((file) => readFile(file))));

  const stamp = await readStamp(stampFile);
  let name = stamp.inputHash === inputHash ? stamp.name : undefined;
  if (name === undefined) {
    await rm(folder, { recursive: true, force: true });
    await mkdir(finished, { recursive: true });
    const files = program === "app" ? await makeApp(folder) : await makeWhole(program, folder);
    name = `${program}-${hashOf(Object.values(files))}`;
    for (const [ending, content] of Object.entries(files)) {
      await writeFile(join(finished, name + ending), content);
    }
    // Last, so that an interrupted build is never taken for a whole one.
    await writeFile(stampFile, JSON.stringify({ inputHash, name }));
  }
  await cp(finished, site, { recursive: true });
  return name;
}

/**
 * Builds every program into the site.
 * @param {string} site
 * @returns {Promise<Record<string, string>>} For each program, the start of its files' names.
 */
export async function addPrograms(site) {
  compile();
  const names = await Promise.all(PROGRAMS.map((program) => addProgram(program, site)));
  return Object.fromEntries(PROGRAMS.map((program, index) => [program, names[index]]));
}
