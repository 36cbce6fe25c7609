/** What a sink has to undo when it closes. */
export class Lifetime {
  closed = false;
  private readonly teardowns: (() => void)[] = [];

  add(teardown: () => void): void {
    if (this.closed) teardown();
    else this.teardowns.push(teardown);
  }

  close(): void {
    this.closed = true;
    for (const teardown of this.teardowns.splice(0)) teardown();
  }
}
