import { isObject } from '../../checks/values.js';
import { nativeAny } from './native-any.js';
import { onAbort } from './on-abort.js';

/** What lives for as long as a signal or a result does. */
const keptBy = new WeakMap<object, Set<Relay>>();

let collected: FinalizationRegistry<WeakRef<() => void>> | undefined;

/**
 * A signal that aborts when every caller has aborted, or when it is told to. `AbortSignal.any` can't do that for
 * callers who come one by one, and some hosts lack it.
 *
 * It has to outlast the call, as for a response's body, and yet a long-lived signal must not collect a link for
 * each call. So the callers' signals hold it only while it has a listener.
 */
export class Relay {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  /** Each caller's signals. One with none never leaves. */
  private readonly callers: (readonly AbortSignal[])[] = [];
  private readonly listeners = new Set<unknown>();

  constructor(signals: AbortSignal[]) {
    this.after('addEventListener', (listener) => this.listeners.add(listener));
    this.after('removeEventListener', (listener) => this.listeners.delete(listener));
    this.addCaller(signals);
  }

  addCaller(signals: AbortSignal[]): void {
    this.callers.push(signals);
    this.updateHolders(signals);
    // Where it can, it listens to a signal of its own, and so leaves no listener on the caller's.
    const combined = signals.length > 0 && nativeAny(signals);
    followWeakly(combined ? [combined] : signals, new WeakRef(this));
  }

  abort(reason: unknown): void {
    this.controller.abort(reason);
  }

  /** Aborts if every caller has. `reason` is that of the last one to leave. */
  catchUp(reason: unknown): void {
    if (this.callers.every((signals) => signals.some(({ aborted }) => aborted))) this.abort(reason);
  }

  /** A response, a stream or another signal may follow this one with no listener that could be seen. */
  keepWithResult(result: unknown): void {
    if (isObject(result) && ['bodyUsed', 'aborted', Symbol.asyncIterator].some((key) => key in result))
      this.keepWith(result);
  }

  private keepWith(holder: object): void {
    keptBy.set(holder, (keptBy.get(holder) ?? new Set<Relay>()).add(this));
  }

  private after(method: 'addEventListener' | 'removeEventListener', note: (listener: unknown) => void): void {
    const original = this.signal[method];
    const value = (...args: Parameters<EventTarget['addEventListener']>): void => {
      Reflect.apply(original, this.signal, args);
      note(args[1]);
      this.updateHolders(this.callers.flat());
    };
    Object.defineProperty(this.signal, method, { value, writable: true, configurable: true });
  }

  private updateHolders(signals: readonly AbortSignal[]): void {
    for (const signal of signals) {
      if (this.listeners.size > 0) this.keepWith(signal);
      else keptBy.get(signal)?.delete(this);
    }
  }
}

/** Out here, since a closure in the class would hold the relay. */
function followWeakly(signals: readonly AbortSignal[], reference: WeakRef<Relay>): void {
  const stop = onAbort(signals, (reason) => {
    const relay = reference.deref();
    if (relay) relay.catchUp(reason);
    else stop();
  });
  // Weakly too, since `stop` leads to the signals, which may hold the relay.
  (collected ??= new FinalizationRegistry(runIfAlive)).register(reference.deref()!, new WeakRef(stop));
}

const runIfAlive = (action: WeakRef<() => void>): void => action.deref()?.();
