// Opens the built site in Chromium, from a subfolder, and drives it as a person would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { serve } from "../../scripts/static-server.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DESKTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const ACTION_TIMEOUT_MS = 15_000;
const CHECK_TIMEOUT_MS = 30_000;
const RETRY_MS = 50;

/** Starts Chromium, which is the one on the path unless `CHROMIUM` names another. */
function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Starts a browser, and a host for the site in dist/. */
export async function launch() {
  const browser = await launchChromium();
  const server = await serve(`${ROOT}dist`, { prefix: "/course/tools/" });
  return {
    browser,
    url: server.url,
    async open({ isWhole = true, ...options } = DESKTOP, prepare = () => {}) {
      const context = await browser.newContext({ reducedMotion: "reduce", ...options });
      context.setDefaultTimeout(ACTION_TIMEOUT_MS);
      await prepare(context);
      return App.at(await context.newPage(), server.url, isWhole);
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Retries a check until it passes, since the page draws a moment after each event. */
export async function eventually(check) {
  const deadline = Date.now() + CHECK_TIMEOUT_MS;
  while (true) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

/** Waits until an element's text matches a pattern. */
export function shows(locator, pattern) {
  return eventually(async () => assert.match(await locator.textContent(), pattern));
}

/** Waits until there are so many elements. */
export function counts(locator, count) {
  return eventually(async () => assert.equal(await locator.count(), count));
}

/** Checks the gzipped size of some of the site's files, unless `scripts/build --dev` made them. */
export async function assertDownloadFits(files, maxBytes) {
  if (existsSync(`${ROOT}dist/unoptimised.txt`)) {
    console.log("The site is unoptimised, so its size is not checked.");
    return;
  }
  let bytes = 0;
  for (const file of files) bytes += gzipSync(await readFile(`${ROOT}dist/${file}`)).length;
  assert.ok(bytes <= maxBytes, `${[...files].join(", ")} take ${bytes} bytes, over ${maxBytes}`);
}

export class App {
  /** Errors that the page threw or logged. */
  errors = [];
  /** How many sources `load` has opened, which gives each a title of its own. */
  loadCount = 0;

  constructor(page) {
    this.page = page;
    page.on("pageerror", (error) => this.errors.push(String(error)));
    page.on("console", (message) => {
      if (message.type() === "error") this.errors.push(message.text());
    });
    this.canvas = page.getByLabel("State diagram", { exact: true });
    this.states = page.getByLabel(/^State (?!diagram)/);
    this.verdict = page.getByRole("status", { name: "Verdict" });
    this.sentence = page.locator(".sentence");
    this.word = this.role("textbox", "Input word");
  }

  /** Visits the app. By default it waits for the extras, as a person has them before a click. */
  static async at(page, url, isWhole = true) {
    const app = new App(page);
    await page.goto(url);
    await app.canvas.waitFor();
    if (isWhole) {
      await page.evaluate(() => dispatchEvent(new Event("pointermove")));
      await page.locator("style#extras").waitFor({ state: "attached" });
    }
    return app;
  }

  role(role, name) {
    return this.page.getByRole(role, { name, exact: typeof name === "string" });
  }

  press(name) {
    return this.role("button", name).click();
  }

  tab(name) {
    return this.role("tab", name).click();
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async choose(menu, item) {
    await this.press(menu);
    await this.role("menuitem", item).or(this.role("menuitemradio", item)).click();
  }

  /** Waits until the lesson on screen has been worked out. */
  async settled() {
    await this.page.locator(".boards[aria-busy=false]").waitFor();
  }

  /** Starts a lesson from the Convert dialog. */
  async teach(title) {
    await this.press("Convert");
    await this.page.locator(".methods").getByRole("button", { name: title }).first().click();
  }

  async example(title) {
    await this.press("Library");
    await this.page.locator(".card", { hasText: title }).click();
  }

  /** Opens a file through the picker. */
  async open(content, name = "machine.dstar") {
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(content) };
    await this.page.locator("input[type=file]").setInputFiles(file);
  }

  /** Opens a valid source, and waits until it shows. */
  async load(source) {
    this.loadCount += 1;
    const name = `file ${this.loadCount}`;
    await this.open(source, `${name}.dstar`);
    const title = this.role("textbox", "Title");
    await eventually(async () => assert.equal(await title.inputValue(), name));
  }

  state(name) {
    return this.page.getByLabel(new RegExp(`^State ${name}(,|$)`));
  }

  /** A point of the canvas, in parts of its width and height. */
  async spot(across, down) {
    const box = await this.canvas.boundingBox();
    return { x: Math.round(box.x + box.width * across), y: Math.round(box.y + box.height * down) };
  }

  /** A point of a state, in radii from its centre. */
  async on(name, right = 0, down = 0) {
    const box = await this.state(name).boundingBox();
    return { x: box.x + (box.width / 2) * (1 + right), y: box.y + (box.height / 2) * (1 + down) };
  }

  async click(point, options) {
    await this.page.mouse.click(point.x, point.y, options);
  }

  async drag(first, ...rest) {
    await this.page.mouse.move(first.x, first.y);
    await this.page.mouse.down();
    for (const point of rest) await this.page.mouse.move(point.x, point.y, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Drags an arrow from a state's rim and types a rule for each list of fields. */
  async connect(from, to, ...rules) {
    const rim = await this.on(from, 0, -1);
    const outside = await this.on(from, 1, -2);
    const end = typeof to === "string" ? await this.on(to) : to;
    await this.drag(rim, outside, end);
    await this.role("dialog", "Transition label").waitFor();
    for (const [row, fields] of rules.entries()) {
      if (row > 0) await this.keys("Shift+Enter");
      for (const [index, text] of fields.entries()) {
        if (index > 0) await this.keys("Tab");
        await this.page.keyboard.type(text);
      }
    }
    await this.keys("Enter");
  }

  /** Sends one touch event with all the fingers that are down. */
  async touch(type, ...fingers) {
    this.touches ??= await this.page.context().newCDPSession(this.page);
    const touchPoints = fingers.map((point, id) => ({ ...point, id }));
    await this.touches.send("Input.dispatchTouchEvent", { type, touchPoints });
  }

  async run(word, verdict) {
    await this.word.fill(word);
    await this.press("Go to end");
    await shows(this.verdict, verdict);
  }

  /** The document as the Text view has it. */
  async source() {
    await this.tab("Text");
    const text = await this.role("textbox", "Source").inputValue();
    await this.tab("Diagram");
    return text;
  }

  async download(start) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), start()]);
    const bytes = await readFile(await download.path());
    return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
  }
}
