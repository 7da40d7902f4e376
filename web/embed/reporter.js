// Turns the changes of a document on screen into the element's events.

/** @import { Result, Status } from "./embed.d.ts" */
/** @import { Embed } from "./programs.js" */

/**
 * @param {Element} element
 * @param {string} name
 * @param {unknown} detail
 */
export function emit(element, name, detail) {
  const options = { detail, bubbles: true, composed: true };
  element.dispatchEvent(new CustomEvent(`deltastar-${name}`, options));
}

/** It reports only once the program is idle, since a listener may do anything to the element. */
export class Reporter {
  #element;
  #onEdit;
  /** @type {Embed | null} */
  #embed = null;
  /** @type {Status | null} The status as the page last heard it. */
  #reported = null;
  #isReportDue = false;
  #wasEdited = false;

  /**
   * @param {Element} element
   * @param {(source: string) => void} onEdit Hears of each edit before the page does.
   */
  constructor(element, onEdit) {
    this.#element = element;
    this.#onEdit = onEdit;
  }

  /** @param {Embed | null} embed The document to report on from now. */
  follow(embed) {
    this.#embed = embed;
    this.#reported = null;
  }

  /**
   * @param {boolean} [wasEdited]
   * @param {Result} [result] The result of a check that has just ended.
   */
  noteChange(wasEdited = false, result = undefined) {
    this.#wasEdited ||= wasEdited;
    if (!this.#isReportDue) {
      this.#isReportDue = true;
      queueMicrotask(() => this.#report());
    }
    if (result) queueMicrotask(() => emit(this.#element, "result", result));
  }

  #report() {
    this.#isReportDue = false;
    const embed = this.#embed;
    const before = this.#reported;
    // The first status waits until there is something to show.
    if (embed === null || (before === null && embed.is_busy())) return;

    const now = embed.status();
    this.#reported = now;
    if (this.#wasEdited) {
      this.#wasEdited = false;
      const source = embed.source();
      this.#onEdit(source);
      emit(this.#element, "change", { source });
    }

    const hasMoved =
      now.step !== before?.step || now.slide !== before.slide || now.input !== before.input;
    if (before !== null && hasMoved) emit(this.#element, "step", now);
    const hasNewVerdict = hasMoved || now.explanation !== before?.explanation;
    if (now.verdict && hasNewVerdict) emit(this.#element, "verdict", now);
  }
}
