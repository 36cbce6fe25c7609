type SetTimer = (action: () => void, ms: number) => ReturnType<typeof setTimeout>;

/**
 * A stretch of time that ends by its timer or by the clock, whichever comes first. So a timer that is late or
 * never fires, as when a test drops its fake clock, holds nothing up.
 */
export class Period {
  private startedAt = NaN;
  private clearTimer: (() => void) | undefined;

  constructor(
    private readonly ms: number,
    private readonly onEnd: () => void,
  ) {}

  /**
   * The time until the period ends. It is below zero once it is over, before it has started, and if the clock
   * was set back.
   */
  get msLeft(): number {
    const elapsed = Date.now() - this.startedAt;
    return elapsed >= 0 ? this.ms - elapsed : -1;
  }

  start(): void {
    this.clearTimer?.();
    this.startedAt = Date.now();
  }

  stop(): void {
    this.clearTimer?.();
    this.startedAt = NaN;
  }

  /**
   * Sets the timer for a call that waits. Each such call sets it anew, so that on any host the timer has that
   * call's async context.
   */
  awaitEnd(ms = this.msLeft): void {
    this.setTimer(setTimeout, ms);
  }

  /** Replaces the period's timer with one that `set` makes. */
  setTimer(set: SetTimer, ms: number): void {
    this.clearTimer?.();
    // `clearTimeout` is read now, since a test may swap the real and the fake timers before this one is
    // cleared.
    const clear = clearTimeout;
    const timer = set(this.onEnd, Math.max(ms, 0));
    this.clearTimer = () => clear(timer);
  }
}
