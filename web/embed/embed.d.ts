// The types of the <delta-star> element. Importing the module defines it.

export type Verdict = "accept" | "reject" | "loop" | "undecided";

export interface Status {
  input: string;
  step: number;
  steps: number | null;
  slide: number;
  slides: number;
  playing: boolean;
  verdict: Verdict | null;
  explanation: string | null;
  output: string | null;
}

export interface Result {
  correct: boolean;
  score: number;
  exact: boolean;
  word: string | null;
  error: string | null;
  answer: string;
}

export interface DeltaStar extends HTMLElement {
  src: string | null;
  link: string | null;
  mode: "player" | "figure" | "editor" | null;
  theme: "light" | "dark" | "auto" | null;
  notation: string | null;
  source: string;
  input: string;
  step: number;
  slide: number;
  autoplay: boolean;
  readonly ready: Promise<void>;
  readonly steps: number | null;
  readonly verdict: Verdict | null;
  stepForward(): void;
  stepBack(): void;
  goToStart(): void;
  goToEnd(): void;
  play(): void;
  pause(): void;
  present(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "delta-star": DeltaStar;
  }

  interface GlobalEventHandlersEventMap {
    "deltastar-ready": CustomEvent<Status>;
    "deltastar-step": CustomEvent<Status>;
    "deltastar-verdict": CustomEvent<Status>;
    "deltastar-change": CustomEvent<{ source: string }>;
    "deltastar-result": CustomEvent<Result>;
    "deltastar-error": CustomEvent<{ message: string }>;
  }
}
