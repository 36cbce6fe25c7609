import { inThisContext } from '../../platform/async-context.js';
import { cancellation, derive, promiseOf } from '../../results/rejections.js';
import type { Track } from './activity.js';

/**
 * The calls that wait for a run. They share one promise, so a failure that nobody awaits is reported once.
 */
export class WaitingCalls {
  /** The latest call, which answers them all. */
  private latest: (() => unknown) | undefined;
  private latestAnswer!: Promise<unknown>;
  private resolve!: (outcome: unknown) => void;

  constructor(private readonly track: Track) {}

  get isEmpty(): boolean {
    return !this.latest;
  }

  /** The promise that the latest call got. */
  get answer(): Promise<unknown> {
    return this.latestAnswer;
  }

  add(call: () => unknown): Promise<unknown> {
    if (!this.latest) this.latestAnswer = this.nextAnswer();
    this.latest = inThisContext(call);
    return this.latestAnswer;
  }

  /** Answers the waiting calls, if there are any, with the outcome of `call`. */
  run(call = this.latest): void {
    // The waiting call is taken off before it runs, since the method may call itself.
    const [latest, resolve] = [this.latest, this.resolve];
    this.latest = undefined;
    if (latest) resolve(promiseOf(call!));
  }

  cancel(member: string): void {
    this.run(() => Promise.reject(cancellation(`${member} was cancelled`)));
  }

  private nextAnswer(): Promise<unknown> {
    const outcome = new Promise((resolve) => (this.resolve = resolve));
    // Two things are now under way. This object stands for the period, which may outlast the run, and
    // `outcome` for the run.
    for (const part of [this, outcome]) this.track(part, true);
    // `derive` keeps a cancellation from being an unhandled rejection. That includes the cancellation of a
    // `super` call whose promise the method has returned.
    return derive(
      outcome,
      (value) => {
        this.track(outcome, false);
        return value;
      },
      (error) => {
        this.track(outcome, false);
        throw error;
      },
    );
  }
}
