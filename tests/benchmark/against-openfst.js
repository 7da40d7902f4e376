// Times the command line against OpenFST's on one minimisation, from file to file. It needs Debian's libfst-tools.
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const PLACE = 16;
const cli = resolve(process.env.CARGO_TARGET_DIR ?? "target", "release/deltastar");
const cwd = mkdtempSync(join(tmpdir(), "benchmark-"));
const shell = (command) => execSync(command, { cwd, encoding: "utf8" });

function median(name, command) {
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    shell(command);
    return performance.now() - start;
  });
  console.log(`| ${name} | ${Math.round(times.sort((a, b) => a - b)[2])} ms | |`);
}

const chain = Array.from({ length: PLACE - 1 }, (_, state) => [1, 2].map((letter) => [state + 1, state + 2, letter])).flat();
const moves = [[0, 0, 1], [0, 0, 2], [0, 1, 1], ...chain];
writeFileSync(join(cwd, "in.dstar"), `type: nfa\nstart: q0\naccept: q${PLACE}\n${moves.map(([from, to, letter]) => `q${from} -> q${to}: ${" ab"[letter]}\n`).join("")}`);
median("The 16th from the end, `deltastar convert`, file to file", `"${cli}" convert in.dstar --to min-dfa > out.dstar`);
if (spawnSync("which", ["fstminimize"]).status === 0) {
  writeFileSync(join(cwd, "in.txt"), `${moves.map((move) => `${move.join(" ")}\n`).join("")}${PLACE}\n`);
  shell("fstcompile --acceptor in.txt in.fst");
  median("The same, `fstdeterminize \\| fstminimize`", "fstdeterminize in.fst | fstminimize - out.fst");
  if (!/states\s+65536/.test(shell("fstinfo out.fst"))) throw new Error("OpenFST's result is not the expected one.");
} else {
  console.log("| OpenFST is not installed | | |");
}
rmSync(cwd, { recursive: true });
