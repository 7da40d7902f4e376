// Fails if a line of Rust, or of the JavaScript in scripts/ and web/, is too long.
// rustfmt cannot see to that, since it leaves comments, string literals and most macros alone.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

const MAX_COLUMNS = 100;

/** The files to check in each folder. */
const CHECKED = {
  crates: /\.rs$/,
  scripts: /\.js$/,
  tests: /\.rs$/,
  web: /\.(rs|js|ts)$/,
};

/** @param {string} file */
function check(file) {
  const lines = readFileSync(file, "utf8").split(/\r?\n/);
  for (const [index, line] of lines.entries()) {
    const columns = [...line].length;
    if (columns > MAX_COLUMNS) {
      console.error(`${file}:${index + 1}: the line has ${columns} columns, over ${MAX_COLUMNS}`);
      process.exitCode = 1;
    }
  }
}

for (const [folder, pattern] of Object.entries(CHECKED)) {
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (pattern.test(file)) check(join(folder, file));
  }
}
