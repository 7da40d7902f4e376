// Finds the smallest program that can show a document, and has that draw it.
import { importSource } from "./importing.js";
import { loadProgram } from "./programs.js";
import { fetchSource, isTypedDocument } from "./source.js";

/** @import { LoadedProgram } from "./programs.js" */

/**
 * What an element is to show. A link goes before `src`, and that before the text.
 * @typedef {object} Wanted
 * @property {string | null} link
 * @property {string | null} src
 * @property {string} text
 * @property {boolean} isEditor
 */

/**
 * A document's bytes, with the program that is likely to show them. A program unpacks a link
 * itself, and then ignores the bytes.
 * @typedef {{bytes: Uint8Array, loaded: LoadedProgram}} Attempt
 */

/**
 * @param {Wanted} wanted
 * @param {Uint8Array} bytes
 * @returns {Promise<Attempt>}
 */
async function withProgram(wanted, bytes) {
  const needsEditor = wanted.isEditor || isTypedDocument(bytes);
  return { bytes, loaded: await loadProgram(needsEditor ? "editor" : "player") };
}

/**
 * Fetches the document and its program.
 * @param {Wanted} wanted
 * @returns {Promise<Attempt>}
 */
export async function firstAttempt(wanted) {
  if (wanted.link || !wanted.src) {
    return withProgram(wanted, new TextEncoder().encode(wanted.text));
  }
  // The player is fetched while a file is, since most files are for it.
  const likelyProgram = loadProgram(wanted.isEditor ? "editor" : "player");
  const [bytes] = await Promise.all([fetchSource(wanted.src), likelyProgram]);
  return withProgram(wanted, bytes);
}

/**
 * Prepares another way to show a document that the first attempt could not read.
 * @param {Wanted} wanted
 * @param {Attempt} first
 * @param {AbortSignal} signal
 * @returns {Promise<Attempt>}
 */
export async function secondAttempt(wanted, { bytes }, signal) {
  // A link may hold a typed document, which cannot be seen from outside.
  if (wanted.link) return { bytes, loaded: await loadProgram("editor") };
  // Whatever is not plain .dstar goes to the importers, which also have the last word on errors.
  return withProgram(wanted, await importSource(bytes, signal));
}
