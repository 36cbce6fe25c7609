import { cutShort } from '../results/cut-short.js';
import { isObservable, isThenable } from '../results/kinds.js';
import { mapOutcome } from '../results/map-outcome.js';
import { derive } from '../results/rejections.js';
import { type RunWatcher, SharedObservable } from '../results/share.js';
import { replaceSignals, signalsIn } from '../results/signals/arguments.js';
import { onAbort } from '../results/signals/on-abort.js';
import { Relay } from '../results/signals/relay.js';

// `Dedupe`, `Memoize` and `Cached` let overlapping calls share one run of the method. The decorator holds the
// `SharedRun` for as long as later calls may join it. The run holds the method's result, and the relay that
// stands for all callers' signals.

/**
 * One run of a method that several callers share. Where their signals may differ, the method gets one of its
 * own: a caller who aborts is rejected alone, and the work stops when all have left.
 */
export class SharedRun {
  /** What the method gave. A promise or Observable is made fit to share. */
  readonly result: unknown;
  readonly kind: 'value' | 'promise' | 'observable';
  /** Whether the method gave a value that may be shared now, but not kept. */
  isRefused = false;
  /** What `ttlFor` gave for the result. */
  ttlMs: number | undefined;
  private lastValue: unknown;
  private watcher: RunWatcher | undefined;
  private isOver = false;
  private readonly relay: Relay | undefined;
  private readonly shared: SharedObservable | undefined;

  constructor(
    run: (args: unknown[]) => unknown,
    private readonly firstArgs: unknown[],
    private readonly signalsMayDiffer: boolean,
    mayKeep?: (value: unknown) => boolean,
    private readonly ttlFor?: (value: unknown) => number | undefined,
  ) {
    const signals = signalsMayDiffer ? signalsIn(firstArgs) : [];
    const relay = (this.relay = signals.length > 0 ? new Relay(signals) : undefined);
    const given = run(relay ? replaceSignals(firstArgs, () => relay.signal) : firstArgs);
    const source = mayKeep || ttlFor ? this.judged(given, mayKeep) : given;

    if (isObservable(source)) {
      this.kind = 'observable';
      this.shared = new SharedObservable(source, {
        started: () => this.start(),
        ended: (completed) => {
          if (completed) this.askForTtl();
          // RxJS's `repeat` subscribes again without calling the method, and must not be replayed a refused
          // value.
          if (this.isRefused) this.shared?.forgetRun();
          this.end(completed);
        },
      });
      this.result = this.shared.observable;
    } else if (isThenable(source)) {
      this.kind = 'promise';
      this.result = derive(
        Promise.resolve(source),
        (value) => {
          relay?.keepWithResult(value);
          this.askForTtl();
          this.end(true);
          return value;
        },
        (error) => {
          this.end(false);
          throw error;
        },
      );
    } else {
      this.kind = 'value';
      this.result = source;
      relay?.keepWithResult(source);
      this.askForTtl();
    }
  }

  /** Every caller has aborted, so whatever the method gives now may be cut short. */
  get isAbandoned(): boolean {
    return !!this.relay?.signal.aborted;
  }

  get isDelivering(): boolean {
    return !!this.shared?.isDelivering;
  }

  /**
   * Tells `watcher` when the run starts and ends. A promise's run has started already. An Observable's starts
   * with its first subscriber, and again with the next one after a failure or a refused value.
   */
  watch(watcher: RunWatcher): void {
    this.watcher = watcher;
    if (this.kind === 'promise') watcher.started();
  }

  /** What the caller with these arguments gets. */
  join(args: readonly unknown[]): unknown {
    if (!this.signalsMayDiffer) return this.result;
    const signals = signalsIn(args);
    if (args !== this.firstArgs) this.relay?.addCaller(signals);
    if (signals.length === 0) return this.result;

    return cutShort(this.result, (fail) =>
      onAbort(signals, (reason) => {
        this.relay?.catchUp(reason);
        fail(reason);
        if (this.isAbandoned) this.end(false);
        // The relay never aborts by itself if a caller had no signal. But such callers can unsubscribe, and
        // if the run is over because all have left, the method must still be told.
        else if (this.isOver && this.shared) this.relay?.abort(reason);
      }),
    );
  }

  /** The same result, with each value passed by `mayKeep` and noted for `ttlFor`. */
  private judged(result: unknown, mayKeep?: (value: unknown) => boolean): unknown {
    const judge = (value: unknown): unknown => {
      if (mayKeep && !mayKeep(value)) this.isRefused = true;
      return (this.lastValue = value);
    };
    return mapOutcome(() => result, judge);
  }

  private askForTtl(): void {
    if (!this.ttlFor || this.isRefused) return;
    this.ttlMs = this.ttlFor(this.lastValue);
    this.isRefused = this.ttlMs === 0;
  }

  private start(): void {
    this.isOver = false;
    this.lastValue = undefined;
    this.watcher?.started();
  }

  private end(succeeded: boolean): void {
    if (this.isOver) return;
    this.isOver = true;
    this.watcher?.ended(succeeded && !this.isAbandoned && !this.isRefused);
  }
}
