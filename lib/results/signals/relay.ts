import { isObject } from '../../checks/values.js';
import { followWeakly } from './follow-weakly.js';
import { onAbort } from './on-abort.js';

/** The relays that live for as long as a signal or a result does, the oldest first. */
const keptBy = new WeakMap<object, Relay[]>();

const MOST_KEPT = 32;

/** Holds the relays of callers whose own signal nobody holds, as is usual for an `AbortSignal.timeout`. */
const PROGRAM = {};

/**
 * A signal that aborts when every caller has aborted, or when it is told to. `AbortSignal.any` can't do that for
 * callers who come one by one, and Node 20 never frees a signal of `any` that has a listener.
 *
 * It has to outlast the call, as for a response's body, and yet a long-lived signal must not collect a link for
 * each call. So the callers' signals hold it while it has a listener, and otherwise only among their latest few.
 */
export class Relay {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  /** Each caller's signals. One with none never leaves. */
  private readonly callers: (readonly AbortSignal[])[] = [];
  /** How many callers, from the first on, are known to have left. */
  private leftCount = 0;
  /** Only held, since each ends when it is collected. */
  private readonly subscriptions: unknown[] = [];
  /** Made for the first listener, since most methods add none. */
  private listeners: Set<unknown> | undefined;
  /** For each caller, how to take this relay's listener off its signals. */
  private releases: (() => void)[] | undefined;

  constructor(signals: readonly AbortSignal[]) {
    this.after('addEventListener', (listener) => (this.listeners ??= new Set()).add(listener));
    this.after('removeEventListener', (listener) => this.listeners?.delete(listener));
    this.addCaller(signals);
  }

  addCaller(signals: readonly AbortSignal[]): void {
    this.callers.push(signals);
    // A signal that the method makes with `any` follows this one with no listener that could be seen, and holds it weakly.
    if ('any' in AbortSignal) for (const holder of [...signals, PROGRAM]) this.keepWith(holder);
    for (const signal of signals) this.subscriptions.push(followWeakly(signal, this));
    this.mirrorListeners();
  }

  abort(reason: unknown): void {
    this.controller.abort(reason);
    this.mirrorListeners();
  }

  /** Aborts if every caller has. `reason` is that of the last one to leave. */
  catchUp(reason: unknown): void {
    while (this.callers[this.leftCount]?.some(({ aborted }) => aborted)) this.leftCount++;
    if (this.leftCount === this.callers.length) this.abort(reason);
  }

  /** A response, a stream or another signal may go on following this one. */
  keepWithResult(result: unknown): void {
    if (isObject(result) && ['bodyUsed', 'aborted', Symbol.asyncIterator].some((key) => key in result))
      this.keepWith(result);
  }

  private keepWith(holder: object): void {
    const kept = keptBy.get(holder);
    if (!kept) keptBy.set(holder, [this]);
    else if (kept.push(this) > MOST_KEPT) kept.shift();
  }

  private after(method: 'addEventListener' | 'removeEventListener', note: (listener: unknown) => void): void {
    const value = (...args: Parameters<EventTarget['addEventListener']>): void => {
      Reflect.apply(AbortSignal.prototype[method], this.signal, args);
      note(args[1]);
      this.mirrorListeners();
    };
    Object.defineProperty(this.signal, method, { value, writable: true, configurable: true });
  }

  /** With a listener on the callers' signals, the method's own live exactly as long as they would have there. */
  private mirrorListeners(): void {
    if (!this.listeners?.size || this.signal.aborted) {
      for (const release of this.releases?.splice(0) ?? []) release();
      return;
    }
    keptBy.set(PROGRAM, keptBy.get(PROGRAM)?.filter((relay) => relay !== this) ?? []);
    const releases = (this.releases ??= []);
    for (const signals of this.callers.slice(releases.length)) {
      releases.push(onAbort(signals, (reason) => this.catchUp(reason)));
    }
  }
}
