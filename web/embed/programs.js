// Fetches the wasm programs behind the element, each once and on first use.

/** @import { Result, Status } from "./embed.d.ts" */

/**
 * A document on screen. `Embed` in web/src/embed has the other side of these methods.
 * @typedef {object} Embed
 * @property {(word: string) => void} set_input
 * @property {(step: number) => void} seek
 * @property {(wanted: boolean) => void} set_playing
 * @property {(slide: number) => void} go_to_slide
 * @property {() => void} present
 * @property {() => string} source
 * @property {() => Status} status
 * @property {() => boolean} is_busy
 * @property {() => void} free
 */

/**
 * Hears that the status may have changed, with the result of a check if one has just ended.
 * @typedef {(wasEdited?: boolean, result?: Result) => void} ChangeListener
 */

/**
 * Draws a document in `root`. It throws if the program cannot read it.
 * @callback Mount
 * @param {Element} root
 * @param {Uint8Array} source
 * @param {object} options
 * @param {ChangeListener} onChange
 * @returns {Embed}
 */

/**
 * The module of a program that runs in the page.
 * @typedef {object} Program
 * @property {(options: {module_or_path: unknown}) => Promise<unknown>} default
 * @property {() => string} styles
 * @property {Mount} mount
 */

/** @typedef {{program: Program, sheet: CSSStyleSheet}} LoadedProgram */

/**
 * What a worker needs to run a program: the address of its module, and its compiled wasm.
 * @typedef {[string, WebAssembly.Module]} WorkerProgram
 */

/** @typedef {{moduleUrl: string, wasm: Promise<ArrayBuffer | Response>}} ProgramFiles */

/** The build puts the start of each program's file names here. */
const FILE_NAMES = {
  player: "PLAYER_FILE",
  editor: "EDITOR_FILE",
  converter: "CONVERTER_FILE",
  tutor: "TUTOR_FILE",
};

/**
 * @param {string} css
 * @returns {CSSStyleSheet}
 */
export function styleSheet(css) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

/**
 * Returns the address of a file of the site that this script comes from.
 * @param {string} file
 * @returns {string}
 */
export function siteUrl(file) {
  return new URL(file, import.meta.url).href;
}

/**
 * @param {string} base64 Gzipped bytes.
 * @returns {Response}
 */
function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/**
 * Fetches a program as one classic script, which leaves both its files in its tag's data.
 * @param {string} name
 * @returns {Promise<ProgramFiles>}
 */
async function fetchPacked(name) {
  const script = document.createElement("script");
  script.src = siteUrl(`${name}.packed.js`);
  await new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = reject;
    document.head.append(script);
  });
  const { module = "", wasm = "" } = script.dataset;
  script.remove();
  const moduleUrl = `data:text/javascript,${encodeURIComponent(await unpack(module).text())}`;
  return { moduleUrl, wasm: unpack(wasm).arrayBuffer() };
}

/**
 * @param {keyof typeof FILE_NAMES} program
 * @returns {Promise<ProgramFiles>}
 */
async function fetchFiles(program) {
  const name = FILE_NAMES[program];
  // A sandboxed frame has no origin, so most hosts refuse it modules and wasm.
  if (self.origin === "null") return fetchPacked(name);
  return { moduleUrl: siteUrl(`${name}.js`), wasm: fetch(siteUrl(`${name}_bg.wasm`)) };
}

/**
 * Makes a loader that loads each program once. After a failure, the next call tries again.
 * @template {string} Name
 * @template Loaded
 * @param {(name: Name) => Promise<Loaded>} load
 * @returns {(name: Name) => Promise<Loaded>}
 */
function loadingOnce(load) {
  /** @type {Map<Name, Promise<Loaded>>} */
  const loads = new Map();
  return (name) => {
    let loading = loads.get(name);
    if (loading === undefined) {
      loading = load(name).catch((cause) => {
        loads.delete(name);
        throw new Error("Deltastar itself could not be loaded.", { cause });
      });
      loads.set(name, loading);
    }
    return loading;
  };
}

/**
 * @param {"player" | "editor"} name
 * @returns {Promise<LoadedProgram>}
 */
async function startProgram(name) {
  const { moduleUrl, wasm } = await fetchFiles(name);
  /** @type {[Program, ArrayBuffer | Response]} */
  const [program, bytes] = await Promise.all([import(moduleUrl), wasm]);
  await program.default({ module_or_path: bytes });
  return { program, sheet: styleSheet(program.styles()) };
}

/**
 * @param {"tutor" | "converter"} name
 * @returns {Promise<WorkerProgram>}
 */
async function compileProgram(name) {
  const { moduleUrl, wasm } = await fetchFiles(name);
  const file = await wasm;
  const bytes = file instanceof Response ? await file.arrayBuffer() : file;
  return [moduleUrl, await WebAssembly.compile(bytes)];
}

/** Loads a program that runs in the page. */
export const loadProgram = loadingOnce(startProgram);

/** Loads a program that runs in workers. */
export const loadWorkerProgram = loadingOnce(compileProgram);
