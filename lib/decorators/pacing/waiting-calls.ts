import { cancellation, ignoreRejection } from '../../results/rejections.js';

interface Batch {
  /** The latest call, which answers them all. */
  call: () => unknown;
  readonly promise: Promise<unknown>;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/** The calls that wait for a run. They share one promise, so a failure that nobody awaits is reported once. */
export class WaitingCalls {
  private batch: Batch | undefined;

  get isEmpty(): boolean {
    return !this.batch;
  }

  add(call: () => unknown): Promise<unknown> {
    if (!this.batch) {
      let settlers!: Pick<Batch, 'resolve' | 'reject'>;
      const promise = new Promise((resolve, reject) => (settlers = { resolve, reject }));
      this.batch = { call, promise, ...settlers };
    }
    this.batch.call = call;
    return this.batch.promise;
  }

  run(): void {
    // Taken first, since the method may call itself.
    const batch = this.take();
    if (!batch) return;
    try {
      batch.resolve(batch.call());
    } catch (error) {
      batch.reject(error);
    }
  }

  cancel(member: string): void {
    const batch = this.take();
    if (!batch) return;
    ignoreRejection(batch.promise);
    batch.reject(cancellation(`${member} was cancelled`));
  }

  private take(): Batch | undefined {
    const { batch } = this;
    this.batch = undefined;
    return batch;
  }
}
