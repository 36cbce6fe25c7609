/**
 * A stretch of time that the clock measures, so that it needs a timer only while a call waits for its end. A timer
 * that never fires, as when a test drops its fake clock, then holds nothing up.
 */
export class Period {
  #startedAt = NaN;
  #clearTimer: (() => void) | undefined;
  readonly #ms: number;
  readonly #onEnd: () => void;

  constructor(ms: number, onEnd: () => void) {
    this.#ms = ms;
    this.#onEnd = onEnd;
  }

  /** Below zero once it is over, and when the clock was set back. */
  get msLeft(): number {
    const elapsed = Date.now() - this.#startedAt;
    return elapsed >= 0 ? this.#ms - elapsed : -1;
  }

  start(): void {
    this.#clearTimer?.();
    this.#startedAt = Date.now();
  }

  stop(): void {
    this.#clearTimer?.();
    this.#startedAt = NaN;
  }

  /** Each call sets the timer anew, which gives it that call's async context on any host. */
  awaitEnd(ms = this.msLeft): void {
    this.#clearTimer?.();
    // A test may swap the two functions meanwhile.
    const clear = clearTimeout;
    const timer = setTimeout(this.#onEnd, Math.max(ms, 0));
    this.#clearTimer = () => clear(timer);
  }
}
