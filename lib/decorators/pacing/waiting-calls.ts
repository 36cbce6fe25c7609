import { inThisContext } from '../../platform/async-context.js';
import { cancellation, derive, promiseOf } from '../../results/rejections.js';

/** The calls that wait for a run. They share one promise, so a failure that nobody awaits is reported once. */
export class WaitingCalls {
  /** The latest call, which answers them all. */
  #latest: (() => unknown) | undefined;
  #answer!: Promise<unknown>;
  #resolve!: (outcome: unknown) => void;

  get isEmpty(): boolean {
    return !this.#latest;
  }

  /** The promise that the latest call got. */
  get answer(): Promise<unknown> {
    return this.#answer;
  }

  add(call: () => unknown): Promise<unknown> {
    // Derived, so that a cancellation stays quiet, also that of a `super` call whose promise the method returned.
    if (!this.#latest) this.#answer = derive(new Promise((resolve) => (this.#resolve = resolve)));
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
}
