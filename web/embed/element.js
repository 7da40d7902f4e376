// The <delta-star> element. docs/embedding.md is its contract.
import { Box } from "./box.js";
import { firstAttempt, secondAttempt } from "./mounting.js";
import { loadWorkerProgram, siteUrl } from "./programs.js";
import { Reporter, emit } from "./reporter.js";

/** @import { Status } from "./embed.d.ts" */
/** @import { Attempt, Wanted } from "./mounting.js" */
/** @import { Embed } from "./programs.js" */

/** Each of these has a property that does nothing but get and set it. */
const MIRRORED_ATTRIBUTES = ["src", "link", "mode", "theme", "notation"];
/** A program is handed these when it draws a document. */
const OPTION_ATTRIBUTES = ["input", "step", "slide", "mode", "notation"];
/** How often a program that waits for a worker is asked whether it has something to show. */
const BUSY_POLL_MS = 30;

/**
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

class DeltaStar extends HTMLElement {
  static observedAttributes = [...MIRRORED_ATTRIBUTES, "input", "step", "slide", "autoplay"];

  #box = new Box(this);
  /** @type {Embed | null} */
  #embed = null;
  /**
   * The text that the page has set, or the reader has edited. It goes before the link, `src` and
   * the inline text.
   * @type {string | null}
   */
  #source = null;
  /**
   * Where the reader was, while the same source is loaded again in another form.
   * @type {Status | null}
   */
  #place = null;
  /** Each load aborts the one before, so that a slow one never overwrites a later one. */
  #loading = new AbortController();
  #ready = Promise.resolve();
  #reporter = new Reporter(this, (source) => (this.#source = source));
  #textWatcher = new MutationObserver(() => this.#replaceSource(null));
  /** Starts an element with `autoplay` once it scrolls into view. */
  #sightWatcher = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) {
      this.#sightWatcher.disconnect();
      this.play();
    }
  });

  connectedCallback() {
    this.#adoptEarlyProperties();
    this.#textWatcher.observe(this, { childList: true, characterData: true, subtree: true });
    if (!this.#embed) this.#load();
  }

  disconnectedCallback() {
    // An element that is only being moved keeps its place in the run.
    queueMicrotask(() => {
      if (this.isConnected) return;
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
    switch (name) {
      case "theme":
        this.#box.applyTheme();
        break;
      case "input":
        if (value !== null) this.#embed?.set_input(value);
        // Only a new load brings back the document's own word.
        else if (before !== null) this.#replaceSource(this.#source);
        break;
      case "step":
        this.#embed?.seek(value === "end" ? Infinity : Number(value));
        break;
      case "slide":
        this.#embed?.go_to_slide(Number(value));
        break;
      case "autoplay":
        this.#embed?.set_playing(value !== null);
        break;
      case "src":
      case "link":
        if (value !== before) this.#replaceSource(null);
        break;
      case "mode":
      case "notation":
        if (value !== before) this.#reloadInPlace();
        break;
    }
  }

  /** Settles once the machine, or its error, is on screen. */
  get ready() {
    return this.#latestLoad();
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

  /** Properties that were set before the element was defined would hide its own. */
  #adoptEarlyProperties() {
    for (const name of ["source", ...DeltaStar.observedAttributes]) {
      if (!Object.hasOwn(this, name)) continue;
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** Waits for the current load, and for any that replaces it meanwhile. */
  async #latestLoad() {
    let awaited;
    while (awaited !== this.#ready) {
      awaited = this.#ready;
      await awaited;
    }
  }

  /** @param {string | null} source */
  #replaceSource(source) {
    this.#source = source;
    this.#place = null;
    if (this.isConnected) this.#load();
  }

  #reloadInPlace() {
    const place = this.#embed?.status() ?? this.#place;
    this.#replaceSource(this.#source);
    this.#place = place;
  }

  #unmount() {
    this.#loading.abort();
    this.#sightWatcher.disconnect();
    this.#reporter.follow(null);
    this.#embed?.free();
    this.#embed = null;
  }

  #load() {
    this.#unmount();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    if (this.#box.isEmpty) this.#box.showMessage("status", "Loading the machine…");
    this.#ready = this.#show(signal).catch((error) => {
      if (signal.aborted) return;
      const message = error instanceof Error ? error.message : String(error);
      this.#box.showMessage("alert", `This machine cannot be shown.\n${message}`);
      emit(this, "error", { message });
    });
  }

  /** @param {AbortSignal} signal */
  async #show(signal) {
    // Attributes that are set together cause one load.
    await null;
    signal.throwIfAborted();
    const wanted = this.#wanted();
    const first = await firstAttempt(wanted);
    // A task of its own for each element keeps a page with many of them responsive.
    await sleep(0);
    signal.throwIfAborted();
    try {
      this.#mount(wanted, first);
    } catch {
      const second = await secondAttempt(wanted, first, signal);
      signal.throwIfAborted();
      this.#mount(wanted, second);
    }

    while (this.#embed?.is_busy()) {
      await sleep(BUSY_POLL_MS);
      signal.throwIfAborted();
    }
    if (this.autoplay) this.#sightWatcher.observe(this);
    // The program draws in a microtask, and the page may look as soon as it hears.
    await null;
    emit(this, "ready", this.#embed?.status());
    this.#reporter.noteChange();
  }

  /** @returns {Wanted} */
  #wanted() {
    const isEditor = this.getAttribute("mode") === "editor";
    if (this.#source !== null) return { link: null, src: null, text: this.#source, isEditor };
    // The line that the opening tag ends does not count, so that errors have the right numbers.
    const text = (this.textContent ?? "").replace(/^\n/, "");
    return { link: this.getAttribute("link"), src: this.getAttribute("src"), text, isEditor };
  }

  /**
   * @param {Wanted} wanted
   * @param {Attempt} attempt
   */
  #mount(wanted, { bytes, loaded }) {
    const root = this.#box.newRoot(loaded.sheet);
    const onChange = this.#reporter.noteChange.bind(this.#reporter);
    this.#embed = loaded.program.mount(root, bytes, this.#options(wanted), onChange);
    this.#reporter.follow(this.#embed);
  }

  /**
   * Returns the options that web/src/embed reads.
   * @param {Wanted} wanted
   * @returns {Record<string, unknown>}
   */
  #options(wanted) {
    /** @type {Record<string, unknown>} */
    const options = { appUrl: siteUrl("./"), loadWorkerProgram };
    // A whole address will do as well as its fragment.
    options.link = wanted.link?.replace(/^[^#]*#/, "");
    for (const name of OPTION_ATTRIBUTES) options[name] = this.getAttribute(name);
    if (this.#place) {
      options.input = this.#place.input;
      options.slide = String(this.#place.slide);
      options.step = this.#place.step > 0 ? String(this.#place.step) : null;
    }
    return options;
  }
}

for (const name of MIRRORED_ATTRIBUTES) {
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
