/**
 * A moment on two clocks, which has passed when either says so. The wall clock may be set back, and the
 * monotonic one may stand still while the machine sleeps.
 */
export class Expiry {
  private readonly wallStart = Date.now();
  private readonly steadyStart = performance.now();

  constructor(private readonly ms: number) {}

  get hasPassed(): boolean {
    const steady = performance.now() - this.steadyStart;
    // Below zero, the clock was swapped, as by fake timers, and the age is unknown.
    return steady >= this.ms || steady < 0 || Date.now() - this.wallStart >= this.ms;
  }
}
