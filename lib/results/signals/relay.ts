import { isObject } from '../../checks/values.js';
import { followWeakly } from './follow-weakly.js';
import { onAbort } from './on-abort.js';

// `Timeout` gives the method a signal of its own in place of the caller's. So do the caches, where several
// callers share one run of the method. A `Relay` owns that signal, and passes the callers' aborts on to it.
//
// The hard part is how long a relay lives. It has to outlast the call, since a response's body may still be
// read under its signal. But a caller's signal may last as long as the server, and must not collect a relay
// for each call. So the callers' signals follow a relay only weakly, and these things keep it alive:
//
// - While the method has a listener on the relay's signal, the relay has one on the callers' signals.
// - A result that may go on using the signal, such as a response or a stream, holds its relay.
// - Where `AbortSignal.any` exists, each caller's signal holds its latest few relays, and so does `PROGRAM`.

/** For each signal or result, the relays that it keeps alive, the oldest first. */
const keptBy = new WeakMap<object, Relay[]>();

/** How many relays one holder keeps. An older one is let go. */
const MOST_KEPT = 32;

/**
 * A holder that is never collected. It keeps the latest relays of all callers, because a caller's own signal
 * may be held by nothing, as an `AbortSignal.timeout` usually is.
 */
const PROGRAM = {};

/**
 * Has a signal that aborts when every caller has aborted, or when it is told to. `AbortSignal.any` can't do
 * that for callers who come one by one, and Node 20 never frees a signal from `any` that has a listener.
 */
export class Relay {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  /**
   * Each caller's signals. A caller has left once any of them has aborted, so a caller with none never
   * leaves.
   */
  private readonly callers: (readonly AbortSignal[])[] = [];
  /** How many callers, from the first on, are known to have left. */
  private leftCount = 0;
  /**
   * What `followWeakly` has returned. These are never read, but the relay is told of an abort only while it
   * holds them.
   */
  private readonly subscriptions: unknown[] = [];
  /**
   * The method's listeners on this relay's signal. The Set is made for the first one, since most methods add
   * none.
   */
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
    // The method may combine this signal with others through `AbortSignal.any`. That adds no listener that
    // could be seen here, and holds this signal only weakly. So the relay is kept for a while in any case.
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

  /**
   * Lets a response, a stream or a signal that the method gave keep this relay alive, since it may go on
   * following the relay's signal.
   */
  keepWithResult(result: unknown): void {
    if (isObject(result) && ['bodyUsed', 'aborted', Symbol.asyncIterator].some((key) => key in result))
      this.keepWith(result);
  }

  private keepWith(holder: object): void {
    const kept = keptBy.get(holder);
    if (!kept) keptBy.set(holder, [this]);
    else if (kept.push(this) > MOST_KEPT) kept.shift();
  }

  /** Overrides one function of this relay's own signal, to learn when a listener is added or removed. */
  private after(method: 'addEventListener' | 'removeEventListener', note: (listener: unknown) => void): void {
    const value = (...args: Parameters<EventTarget['addEventListener']>): void => {
      Reflect.apply(AbortSignal.prototype[method], this.signal, args);
      note(args[1]);
      this.mirrorListeners();
    };
    Object.defineProperty(this.signal, method, { value, writable: true, configurable: true });
  }

  /**
   * Keeps a listener on the callers' signals for as long as the method has one on this relay's, and that has
   * not aborted. The method's listeners then live as long as they would have on the caller's own signal.
   */
  private mirrorListeners(): void {
    if (!this.listeners?.size || this.signal.aborted) {
      for (const release of this.releases?.splice(0) ?? []) release();
      return;
    }
    // The listener on the callers' signals holds the relay from now on. `PROGRAM` lets go of it, or it would
    // keep the method's listeners, and all that they hold, alive after those signals are gone.
    keptBy.set(PROGRAM, keptBy.get(PROGRAM)?.filter((relay) => relay !== this) ?? []);
    const releases = (this.releases ??= []);
    for (const signals of this.callers.slice(releases.length)) {
      releases.push(onAbort(signals, (reason) => this.catchUp(reason)));
    }
  }
}
