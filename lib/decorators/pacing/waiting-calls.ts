import { inThisContext } from '../../platform/async-context.js';
import { andFinally, cancellation, promiseOf } from '../../results/rejections.js';
import type { Activity } from './activity.js';

/** The calls that wait for a run. They share one promise, so a failure that nobody awaits is reported once. */
export class WaitingCalls {
  /** The latest call, which answers them all. */
  #latest: (() => unknown) | undefined;
  #answer!: Promise<unknown>;
  #resolve!: (outcome: unknown) => void;
  readonly #activity: Activity;

  constructor(activity: Activity) {
    this.#activity = activity;
  }

  get isEmpty(): boolean {
    return !this.#latest;
  }

  /** The promise that the latest call got. */
  get answer(): Promise<unknown> {
    return this.#answer;
  }

  add(call: () => unknown): Promise<unknown> {
    if (!this.#latest) this.#answer = this.#nextAnswer();
    this.#latest = inThisContext(call);
    return this.#answer;
  }

  run(call = this.#latest): void {
    // Taken first, since the method may call itself.
    const [latest, resolve] = [this.#latest, this.#resolve];
    this.#latest = undefined;
    if (latest) resolve(promiseOf(call!));
  }

  cancel(member: string): void {
    this.run(() => Promise.reject(cancellation(`${member} was cancelled`)));
  }

  /** Its period has ended. */
  rest(): void {
    this.#activity.end(this);
  }

  #nextAnswer(): Promise<unknown> {
    const outcome = new Promise((resolve) => (this.#resolve = resolve));
    for (const part of [this, outcome]) this.#activity.begin(part);
    // Derived, so that a cancellation stays quiet, also that of a `super` call whose promise the method returned.
    return andFinally(outcome, () => this.#activity.end(outcome));
  }
}
