// What both steps of the site's build need: the programs, and the pages around them.
import { createHash } from "node:crypto";
import { build } from "esbuild";

/** Trunk says whether this is the optimised build or that of `scripts/build --dev`. */
export const IS_RELEASE = process.env.TRUNK_PROFILE === "release";

/**
 * Returns a module and all that it imports as one module.
 * @param {string} entry
 * @returns {Promise<string>}
 */
export async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: IS_RELEASE,
    format: "esm",
    charset: "utf8",
    write: false,
  });
  return outputFiles[0].text;
}

/**
 * Replaces a part of a text, and stops the build if that part is not there.
 * @param {string} text
 * @param {string} part
 * @param {string} replacement
 * @returns {string}
 */
export function mustReplace(text, part, replacement) {
  if (!text.includes(part)) throw new Error(`The build expected to find ${part}.`);
  // A function keeps any `$` in the replacement literal.
  return text.replaceAll(part, () => replacement);
}

/**
 * Returns a short hash of some contents.
 * @param {(Buffer | string)[]} contents
 * @returns {string}
 */
export function hashOf(contents) {
  const hash = createHash("sha256");
  for (const content of contents) hash.update(content);
  return hash.digest("hex").slice(0, 16);
}
