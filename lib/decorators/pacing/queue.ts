import { COUNT, DEADLINE } from '../../checks/option-rules.js';
import type { Rules } from '../../checks/rules.js';
import { memberName } from '../../core/site.js';
import { derive, ignoreIfCancelled, promiseOf } from '../../results/rejections.js';
import { signalsIn } from '../../results/signals/arguments.js';
import { onAbort } from '../../results/signals/on-abort.js';
import { TimeoutError } from '../timeout-error.js';
import { type Task, Waiter } from './waiter.js';

interface Limits {
  readonly concurrency: number;
  readonly maxWaitMs?: number | undefined;
}

export const LIMITS: Rules = {
  concurrency: [`${COUNT[0]}, or Infinity`, (n: unknown): boolean => n === Infinity || COUNT[1](n)],
  maxWaitMs: DEADLINE,
};

/** How many calls run and wait, in one queue or in several. */
export interface Load {
  running: number;
  waiting: number;
}

/** Runs calls in the order in which they came, so many at a time. */
export class Queue {
  /** The waiting calls form a ring. This link is no call, and stands before the first and after the last. */
  private readonly end = new Waiter(undefined as never, undefined, [], []);
  private takenPlaces = 0;
  /**
   * How many calls have been given a place, but start only in a moment. A later call must not overtake them.
   */
  private starting = 0;

  constructor(
    private readonly limits: Limits,
    private readonly onEmpty: () => void,
    private readonly load: Load = { running: 0, waiting: 0 },
  ) {}

  /** A signal among `args` ends the call's wait. */
  add(task: Task, self: unknown, args: unknown[]): Promise<unknown> {
    if (this.takenPlaces >= this.limits.concurrency || this.starting > 0)
      return this.wait(new Waiter(task, self, args, signalsIn(args)));
    this.takePlace();
    return this.run(task, self, args);
  }

  private wait(waiter: Waiter): Promise<unknown> {
    const { maxWaitMs } = this.limits;
    this.load.waiting++;
    // The call goes on from a `then` that is set up here, so it keeps its caller's async context and zone on
    // any host.
    waiter.result = waiter.joinBefore(this.end).then(this.afterWait);
    if (maxWaitMs !== undefined) waiter.timer = setTimeout(() => this.remove(waiter), maxWaitMs);
    if (waiter.signals.length > 0) waiter.stopListening = onAbort(waiter.signals, () => this.remove(waiter));
    this.admitWaiting();
    return waiter.result;
  }

  private remove(waiter: Waiter): void {
    if (waiter.next === waiter) return;
    waiter.leave();
    this.load.waiting--;
  }

  private readonly afterWait = ({
    task,
    self,
    args,
    signals,
    hasPlace,
    result,
    stopListening,
  }: Waiter): Promise<unknown> => {
    stopListening?.();
    const aborted = signals.find((signal) => signal.aborted);
    if (hasPlace) {
      this.starting--;
      if (!aborted) return this.run(task, self, args, result);
      this.freePlace();
    }
    if (aborted) throw aborted.reason;
    throw new TimeoutError(
      `${memberName(task.site)} waited ${this.limits.maxWaitMs} ms in its queue, and did not run`,
    );
  };

  /** Runs a call that has a place. `awaited` is the promise that its caller got, if the call had to wait. */
  private run({ fn }: Task, self: unknown, args: unknown[], awaited?: Promise<unknown>): Promise<unknown> {
    return derive(
      promiseOf(() => fn.apply(self, args)),
      (value) => {
        this.freePlace();
        return value;
      },
      (error) => {
        this.freePlace();
        if (awaited) ignoreIfCancelled(awaited, error);
        throw error;
      },
    );
  }

  private takePlace(): void {
    this.takenPlaces++;
    this.load.running++;
  }

  private freePlace(): void {
    this.takenPlaces--;
    this.load.running--;
    this.admitWaiting();
    if (this.takenPlaces === 0) this.onEmpty();
  }

  private admitWaiting(): void {
    while (this.takenPlaces < this.limits.concurrency && this.end.next !== this.end) {
      const waiter = this.end.next;
      this.remove(waiter);
      waiter.hasPlace = true;
      this.takePlace();
      this.starting++;
    }
  }
}
