// Turns another program's file into .dstar text, in a worker.
import { loadWorkerProgram } from "./programs.js";

/** @typedef {{text: string, errors: string[]}} ImportedText */

/** An element's box has room for this many errors. */
const MAX_ERRORS_SHOWN = 3;

const WORKER_SCRIPT = `onmessage = async ({ data: [url, module, bytes] }) => {
  try {
    const converter = await import(url);
    await converter.default({ module_or_path: module });
    postMessage(converter.read(bytes));
  } catch {
    postMessage(null);
  }
};`;

/**
 * Returns the file as .dstar text, or throws the importers' errors.
 * @param {Uint8Array} bytes
 * @param {AbortSignal} signal Stops the worker.
 * @returns {Promise<Uint8Array>}
 */
export async function importSource(bytes, signal) {
  const converter = await loadWorkerProgram("converter");
  signal.throwIfAborted();
  const imported = await askWorker([...converter, bytes], signal);
  if (imported === null) throw new Error("The browser could not read it in the background.");
  if (imported.errors.length > 0) {
    throw new Error(imported.errors.slice(0, MAX_ERRORS_SHOWN).join("\n"));
  }
  return new TextEncoder().encode(imported.text);
}

/**
 * Gives a new worker one message, and returns its answer or null.
 * @param {unknown} message
 * @param {AbortSignal} signal
 * @returns {Promise<ImportedText | null>}
 */
async function askWorker(message, signal) {
  // A blob belongs to the page's origin, so this works where the program comes from another.
  const url = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  const worker = new Worker(url);
  try {
    return await new Promise((resolve) => {
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = () => resolve(null);
      signal.addEventListener("abort", () => resolve(null));
      worker.postMessage(message);
    });
  } finally {
    worker.terminate();
    URL.revokeObjectURL(url);
  }
}
