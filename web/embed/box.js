// The inside of an element: a shadow tree that holds either a message or a program's drawing.
import { styleSheet } from "./programs.js";

const BOX_SHEET = styleSheet(`
  :host { display: block; }
  :host([hidden]) { display: none !important; }
  .frame { all: initial; display: block; direction: ltr; }
  .message {
    display: block;
    padding: 12px 16px;
    border: 1px solid #c5c9d6;
    border-radius: 10px;
    background: #fff;
    color: #586077;
    font: 14px/1.5 system-ui, sans-serif;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .message[role="alert"] { border-color: #b9242f; color: #1a2033; }`);

/**
 * @param {string} className
 * @returns {HTMLDivElement}
 */
function div(className) {
  return Object.assign(document.createElement("div"), { className });
}

export class Box {
  #host;
  #shadowRoot;
  /** It stops the styles that the page would hand down. */
  #frame = div("frame");

  /** @param {HTMLElement} host */
  constructor(host) {
    this.#host = host;
    this.#shadowRoot = host.attachShadow({ mode: "open" });
    this.#shadowRoot.adoptedStyleSheets = [BOX_SHEET];
    this.#shadowRoot.append(this.#frame);
  }

  get isEmpty() {
    return this.#frame.firstChild === null;
  }

  /**
   * @param {"status" | "alert"} role
   * @param {string} text
   */
  showMessage(role, text) {
    const message = div("message");
    message.role = role;
    message.textContent = text;
    this.#frame.replaceChildren(message);
  }

  /**
   * Empties the box, and returns the element for a program to draw in.
   * @param {CSSStyleSheet} sheet The program's styles.
   * @returns {Element}
   */
  newRoot(sheet) {
    const root = div("deltastar embedded");
    root.toggleAttribute("data-fills", this.#host.hasAttribute("data-fills"));
    this.#shadowRoot.adoptedStyleSheets = [BOX_SHEET, sheet];
    this.#frame.replaceChildren(root);
    this.applyTheme();
    return root;
  }

  applyTheme() {
    const theme = this.#host.getAttribute("theme") ?? "light";
    this.#frame.firstElementChild?.setAttribute("data-theme", theme);
  }
}
