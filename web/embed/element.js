// The <delta-star> element. docs/embedding.md is its contract.
import { PROGRAMS, loadProgram, loadWorkerProgram, siteUrl, styleSheet } from "./programs.js";
import { fetchSource, isScript } from "./source.js";

/** @import { Embed, Program, Status } from "./programs.js" */

const FRAME_STYLES = `
  :host { display: block; }
  :host([hidden]) { display: none !important; }
  .frame { all: initial; display: block; direction: ltr; }
  .message { display: block; padding: 12px 16px; border: 1px solid #c5c9d6; border-radius: 10px; background: #fff; color: #586077;
    font: 14px/1.5 system-ui, sans-serif; white-space: pre-wrap; overflow-wrap: anywhere; }
  .message[role="alert"] { border-color: #b9242f; color: #1a2033; }`;

const frameSheet = styleSheet(FRAME_STYLES);

/** Properties that mirror the attribute of the same name. */
const MIRRORED = ["src", "link", "mode", "theme", "notation"];

class DeltaStar extends HTMLElement {
  static observedAttributes = [...MIRRORED, "input", "step", "slide", "autoplay"];

  #frame = Object.assign(document.createElement("div"), { className: "frame" });
  #root = this.attachShadow({ mode: "open" });
  /** @type {Embed | null} */
  #embed = null;
  /** @type {string | null} Set by the page or by editing. It goes before the link, `src` and the inline text. */
  #source = null;
  /** @type {Status | null} As the page last heard it. */
  #reported = null;
  /** @type {Status | null} Where the reader was, while the same source is loaded again in another form. */
  #place = null;
  /** Counts loads, so that a slow one never overwrites a later one. */
  #turn = 0;
  #ready = Promise.resolve();
  #isReportDue = false;
  #wasEdited = false;
  #textWatcher = new MutationObserver(() => this.#replaceSource(null));
  #sightWatcher = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) {
      this.#sightWatcher.disconnect();
      this.play();
    }
  });

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [frameSheet];
    this.#root.append(this.#frame);
  }

  connectedCallback() {
    // Properties set before the element was defined would hide its own.
    for (const name of ["source", ...DeltaStar.observedAttributes].filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#textWatcher.observe(this, { childList: true, characterData: true, subtree: true });
    if (!this.#embed) this.#load();
  }

  disconnectedCallback() {
    // An element that is only being moved keeps its place in the run.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#turn += 1;
      this.#textWatcher.disconnect();
      this.#unmount();
    });
  }

  /**
   * @param {string} name
   * @param {string | null} before
   * @param {string | null} value
   */
  attributeChangedCallback(name, before, value) {
    if (name === "theme") this.#frame.firstElementChild?.setAttribute("data-theme", value ?? "light");
    else if (name === "input" && value !== null) this.#embed?.set_input(value);
    else if (name === "step") this.#embed?.seek(value === "end" ? Infinity : Number(value));
    else if (name === "slide") this.#embed?.go_to_slide(Number(value));
    else if (name === "autoplay") this.#embed?.set_playing(value !== null);
    else if (value !== before) {
      const place = name === "notation" || name === "mode" ? (this.#embed?.status() ?? this.#place) : null;
      this.#replaceSource(name === "src" || name === "link" ? null : this.#source);
      this.#place = place;
    }
  }

  /** Settles once the machine, or its error, is on screen. */
  get ready() {
    /** @type {(awaited: Promise<void>) => Promise<void>} */
    const latest = (awaited) => awaited.then(() => (awaited === this.#ready ? undefined : latest(this.#ready)));
    return latest(this.#ready);
  }

  /** The document as `.dstar` text. */
  get source() {
    return this.#embed?.source() ?? this.#source ?? this.textContent ?? "";
  }

  set source(text) {
    this.#replaceSource(String(text));
  }

  get input() {
    return this.#embed?.status().input ?? this.getAttribute("input") ?? "";
  }

  set input(word) {
    this.setAttribute("input", word);
  }

  get step() {
    return this.#embed?.status().step ?? 0;
  }

  set step(step) {
    if (this.#embed) this.#embed.seek(Number(step));
    else this.setAttribute("step", step === Infinity ? "end" : String(step));
  }

  get slide() {
    return this.#embed?.status().slide ?? 1;
  }

  set slide(slide) {
    this.setAttribute("slide", String(slide));
  }

  get autoplay() {
    return this.hasAttribute("autoplay");
  }

  set autoplay(wanted) {
    this.toggleAttribute("autoplay", Boolean(wanted));
  }

  /** The number of the last step, or null while that is not known. */
  get steps() {
    return this.#embed?.status().steps ?? null;
  }

  /** Null until the run is at its end. */
  get verdict() {
    return this.#embed?.status().verdict ?? null;
  }

  stepForward() {
    this.step += 1;
  }

  stepBack() {
    this.step = Math.max(this.step - 1, 0);
  }

  goToStart() {
    this.step = 0;
  }

  goToEnd() {
    this.step = Infinity;
  }

  play() {
    if (this.#embed) this.#embed.set_playing(true);
    else void this.ready.then(() => this.#embed?.set_playing(true));
  }

  pause() {
    this.#embed?.set_playing(false);
  }

  present() {
    this.#embed?.present();
  }

  /** @param {string | null} source */
  #replaceSource(source) {
    this.#source = source;
    this.#place = null;
    if (this.isConnected) this.#load();
  }

  #unmount() {
    this.#sightWatcher.disconnect();
    this.#embed?.free();
    this.#embed = this.#reported = null;
  }

  #load() {
    this.#unmount();
    const turn = (this.#turn += 1);
    if (!this.#frame.firstChild) this.#say("status", "Loading the machine…");
    this.#ready = this.#mount(turn).catch((error) => {
      if (turn !== this.#turn) return;
      const message = error instanceof Error ? error.message : String(error);
      this.#say("alert", `This machine cannot be shown.\n${message}`);
      this.#emit("error", { message });
    });
  }

  /** @param {number} turn */
  async #mount(turn) {
    // Attributes that are set together cause one load.
    await null;
    if (turn !== this.#turn) return;
    const isEditor = this.getAttribute("mode") === "editor";
    const [src, link] = ["src", "link"].map((name) => (this.#source === null ? this.getAttribute(name) : null));
    const source = src && !link ? fetchSource(src) : new TextEncoder().encode(this.#source ?? (this.textContent ?? "").replace(/^\n/, ""));
    /** @param {Uint8Array} bytes */
    const programFor = (bytes) => loadProgram(isEditor || isScript(new TextDecoder().decode(bytes)) ? PROGRAMS.editor : PROGRAMS.player);
    // The player is fetched while a file is, since most files are for it.
    const [, bytes] = await Promise.all([programFor(source instanceof Promise ? new Uint8Array() : source), source]);
    const first = await programFor(bytes);
    // A task of its own for each element keeps a page with many of them responsive.
    await new Promise((resolve) => setTimeout(resolve));
    if (turn !== this.#turn) return;

    const root = Object.assign(document.createElement("div"), { className: "deltastar embedded" });
    root.dataset.theme = this.getAttribute("theme") ?? "light";
    root.toggleAttribute("data-fills", this.hasAttribute("data-fills"));
    this.#frame.replaceChildren(root);
    const attributes = ["input", "step", "slide", "mode", "notation"].map((name) => [name, this.getAttribute(name)]);
    const place = this.#place && { input: this.#place.input, slide: `${this.#place.slide}`, step: this.#place.step ? `${this.#place.step}` : null };
    const options = { ...Object.fromEntries(attributes), ...place, link: link?.replace(/^[^#]*#/, ""), appUrl: siteUrl("./"), loadWorkerProgram };
    /** @type {(loaded: {program: Program, sheet: CSSStyleSheet}, source: Uint8Array) => void} */
    const mount = ({ program, sheet }, source) => {
      if (turn !== this.#turn) return;
      this.#root.adoptedStyleSheets = [frameSheet, sheet];
      this.#embed = program.mount(root, source, options, (edited, result) => {
        this.#noteChange(edited);
        if (result) queueMicrotask(() => this.#emit("result", result));
      });
    };
    try {
      mount(first, bytes);
    } catch (error) {
      if (link) {
        // A whole link whose text the player cannot read may hold a script.
        if (!String(error).startsWith("Line")) throw error;
        mount(await loadProgram(PROGRAMS.editor), bytes);
      } else {
        // Whatever is not plain .dstar goes to the importers, which also have the last word on errors.
        const { text, errors } = (await loadProgram(PROGRAMS.converter)).program.read(bytes);
        if (errors.length > 0) throw new Error(errors.slice(0, 3).join("\n"), { cause: error });
        const converted = new TextEncoder().encode(text);
        mount(await programFor(converted), converted);
      }
    }
    while (turn === this.#turn && this.#embed?.is_busy()) await new Promise((resolve) => setTimeout(resolve, 30));
    if (turn !== this.#turn) return;
    if (this.autoplay) this.#sightWatcher.observe(this);
    await null;
    this.#emit("ready", this.#embed?.status());
    this.#noteChange();
  }

  /**
   * The page hears of changes only once the program is idle, since a listener may do anything to the element.
   * @param {boolean} [edited]
   */
  #noteChange(edited = false) {
    this.#wasEdited ||= edited;
    if (this.#isReportDue) return;
    this.#isReportDue = true;
    queueMicrotask(() => {
      this.#isReportDue = false;
      if (this.#embed && (this.#reported || !this.#embed.is_busy())) this.#report(this.#embed);
    });
  }

  /** @param {Embed} embed */
  #report(embed) {
    const [before, now] = [this.#reported, embed.status()];
    const edited = this.#wasEdited ? embed.source() : null;
    this.#reported = now;
    this.#wasEdited = false;
    if (edited !== null) {
      this.#source = edited;
      this.#emit("change", { source: edited });
    }
    const hasMoved = now.step !== before?.step || now.slide !== before.slide || now.input !== before.input;
    if (before && hasMoved) this.#emit("step", now);
    if (now.verdict && (hasMoved || now.explanation !== before?.explanation)) this.#emit("verdict", now);
  }

  /**
   * @param {string} name
   * @param {unknown} detail
   */
  #emit(name, detail) {
    this.dispatchEvent(new CustomEvent(`deltastar-${name}`, { detail, bubbles: true, composed: true }));
  }

  /**
   * @param {string} role
   * @param {string} textContent
   */
  #say(role, textContent) {
    this.#frame.replaceChildren(Object.assign(document.createElement("div"), { className: "message", role, textContent }));
  }
}

for (const name of MIRRORED) {
  Object.defineProperty(DeltaStar.prototype, name, {
    get() {
      return this.getAttribute(name);
    },
    set(value) {
      if (value === null || value === undefined) this.removeAttribute(name);
      else this.setAttribute(name, value);
    },
  });
}

if (!customElements.get("delta-star")) customElements.define("delta-star", DeltaStar);
