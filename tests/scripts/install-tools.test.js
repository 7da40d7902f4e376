// scripts/install-tools, against a mirror on this machine and a cargo that only takes notes.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { serve } from "../../scripts/static-server.js";

const run = promisify(execFile);
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PINS = await readFile(join(ROOT, "scripts/tools.sha256"), "utf8");
const ARCHIVES = PINS.match(/\S+\.tar\.gz/g);

const SPLITTER = "wasm_split_cli_support";
const EVERY_CRATE = ["wasm-bindgen-cli", "trunk", SPLITTER];

async function write(file, content) {
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, content, { mode: 0o755 });
}

const writeScript = (file, body) => write(file, `#!/bin/sh\n${body}\n`);

/** Lays out an archive as the tool's releases do, and returns its line for the list of pins. */
async function publish(folder, archive, canRun) {
  const version = basename(dirname(archive)).replace(/^v/, "");
  const inner = basename(archive, ".tar.gz");
  const binaries = inner.startsWith("trunk")
    ? ["trunk"]
    : [`${inner}/wasm-bindgen`, `${inner}/wasm-bindgen-test-runner`];
  for (const binary of binaries) {
    const body = canRun ? `echo ${basename(binary)} ${version}` : "exit 126";
    await writeScript(join(folder, "unpacked", binary), body);
  }
  const file = join(folder, "mirror", archive);
  await mkdir(dirname(file), { recursive: true });
  await run("tar", ["-czf", file, "-C", join(folder, "unpacked"), ...binaries]);
  const checksum = createHash("sha256").update(await readFile(file));
  return `${checksum.digest("hex")}  ${archive}\n`;
}

/** Makes a copy of the script on a machine whose tools are out of date, and a mirror for it. */
async function prepare(context, { canRun = true } = {}) {
  const folder = await mkdtemp(join(tmpdir(), "tools-"));
  const mirror = await serve(join(folder, "mirror"));
  context.after(async () => {
    mirror.close();
    await rm(folder, { recursive: true });
  });

  for (const file of ["scripts/environment", "scripts/install-tools", "web/Cargo.toml"]) {
    await cp(join(ROOT, file), join(folder, file));
  }
  const pinFile = join(folder, "scripts/tools.sha256");
  let pins = "";
  for (const archive of ARCHIVES) pins += await publish(folder, archive, canRun);
  await write(pinFile, pins);

  const notes = join(folder, "cargo.log");
  await writeScript(join(folder, "path/cargo"), `echo "$@" >>"${notes}"`);
  for (const tool of ["trunk", "wasm-bindgen"]) {
    await writeScript(join(folder, "path", tool), `echo ${tool} 0.0.1`);
  }
  const env = {
    ...process.env,
    PATH: `${join(folder, "path")}:${process.env.PATH}`,
    XDG_CACHE_HOME: join(folder, "cache"),
    DELTASTAR_MIRROR: `http://127.0.0.1:${new URL(mirror.url).port}`,
    no_proxy: "127.0.0.1",
  };

  return {
    folder,
    mirror,
    pinFile,
    has: (tool) => existsSync(join(folder, "cache/deltastar/bin", tool)),
    /** Runs the script, and returns its messages and the crates that it had compiled. */
    async install() {
      await write(notes, "");
      const { stderr } = await run(join(folder, "scripts/install-tools"), { env });
      const compiled = (await readFile(notes, "utf8")).match(/[\w-]+(?=@\d)/g);
      return { messages: stderr, compiled };
    },
  };
}

/** Checks that nothing downloaded is kept, that all is compiled, and that the script says why. */
async function assertFallsBack(machine, reason) {
  const { messages, compiled } = await machine.install();
  assert.match(messages, reason);
  assert.deepEqual(compiled, EVERY_CRATE);
  assert.ok(!machine.has("trunk") && !machine.has("wasm-bindgen"));
}

test("published binaries are installed, and only once", async (context) => {
  const machine = await prepare(context);
  assert.deepEqual((await machine.install()).compiled, [SPLITTER]);
  for (const tool of ["trunk", "wasm-bindgen", "wasm-bindgen-test-runner"]) {
    assert.ok(machine.has(tool), tool);
  }
  assert.doesNotMatch((await machine.install()).messages, /downloading/);
});

test("an archive with the wrong checksum is not used", async (context) => {
  const machine = await prepare(context);
  await write(machine.pinFile, PINS);
  await assertFallsBack(machine, /wrong SHA-256/);
});

test("an archive with no checksum is not used", async (context) => {
  const machine = await prepare(context);
  await write(machine.pinFile, "");
  await assertFallsBack(machine, /does not list/);
});

test("a binary that does not run is not used", async (context) => {
  await assertFallsBack(await prepare(context, { canRun: false }), /does not run/);
});

test("the tools are compiled if the host lacks the archives", async (context) => {
  const machine = await prepare(context);
  await rm(join(machine.folder, "mirror"), { recursive: true });
  await assertFallsBack(machine, /404/);
});

test("the tools are compiled if the host cannot be reached", async (context) => {
  const machine = await prepare(context);
  machine.mirror.close();
  await assertFallsBack(machine, /curl: \(7\)/);
});
