// Fetches the wasm programs behind the element, each once and on first use.

/**
 * @typedef {object} Status
 * @property {string} input
 * @property {number} step
 * @property {number | null} steps
 * @property {number} slide
 * @property {number} slides
 * @property {boolean} playing
 * @property {"accept" | "reject" | "loop" | "undecided" | null} verdict
 * @property {string | null} explanation
 * @property {string | null} output
 *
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
 *
 * @typedef {object} Program
 * @property {(options?: {module_or_path: unknown}) => Promise<unknown>} default
 * @property {() => string} [styles]
 * @property {(bytes: Uint8Array) => {text: string, errors: string[]}} read Only the converter has this.
 * @property {(root: Element, source: Uint8Array, options: object, changed: (edited?: boolean, result?: object) => void) => Embed} mount
 */

/** The build puts the names of the programs' files here. */
export const PROGRAMS = { player: "PLAYER_FILE", editor: "EDITOR_FILE", converter: "CONVERTER_FILE", tutor: "TUTOR_FILE" };

/** @param {string} css */
export function styleSheet(css) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

/** @param {string} file */
export const siteUrl = (file) => new URL(file, import.meta.url).href;

/**
 * A sandboxed frame has no origin, so most hosts refuse it modules and wasm. A classic script needs no leave.
 * @param {string} name
 * @returns {Promise<[string, Promise<ArrayBuffer>]>} The address of the module, and the wasm.
 */
async function fetchPacked(name) {
  const script = Object.assign(document.createElement("script"), { src: siteUrl(`${name}.packed.js`) });
  await new Promise((onload, onerror) => document.head.append(Object.assign(script, { onload, onerror })));
  /** @param {string} base64 */
  const unpack = (base64) => {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
  };
  const { module = "", wasm = "" } = script.dataset;
  script.remove();
  return [`data:text/javascript,${encodeURIComponent(await unpack(module).text())}`, unpack(wasm).arrayBuffer()];
}

/**
 * @param {string} name
 * @returns {Promise<[string, Promise<ArrayBuffer | Response>]>}
 */
const locate = async (name) => (self.origin === "null" ? fetchPacked(name) : [siteUrl(`${name}.js`), fetch(siteUrl(`${name}_bg.wasm`))]);

/** @param {"tutor" | "converter"} program A program that workers are handed, compiled. */
export async function loadWorkerProgram(program) {
  const [module, wasm] = await locate(PROGRAMS[program]);
  const bytes = await wasm;
  return [module, await WebAssembly.compile(bytes instanceof Response ? await bytes.arrayBuffer() : bytes)];
}

/** @type {Map<string, Promise<{program: Program, sheet: CSSStyleSheet}>>} */
const loading = new Map();

/** @param {string} name */
export function loadProgram(name) {
  const load = async () => {
    const [module, wasm] = await locate(name);
    const [program, bytes] = await Promise.all([/** @type {Promise<Program>} */ (import(module)), wasm]);
    await program.default({ module_or_path: bytes });
    return { program, sheet: styleSheet(program.styles?.() ?? "") };
  };
  const promise = loading.get(name) ?? load().catch((cause) => {
    loading.delete(name);
    throw new Error("Deltastar itself could not be loaded.", { cause });
  });
  loading.set(name, promise);
  return promise;
}
