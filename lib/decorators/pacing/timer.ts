/** A timer that can be started anew, and that knows whether it is running. */
export class Timer {
  private handle: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly ms: number,
    private readonly action: () => void,
  ) {}

  get isRunning(): boolean {
    return this.handle !== undefined;
  }

  start(): void {
    this.stop();
    this.handle = setTimeout(() => {
      this.handle = undefined;
      this.action();
    }, this.ms);
  }

  stop(): void {
    clearTimeout(this.handle);
    this.handle = undefined;
  }
}
