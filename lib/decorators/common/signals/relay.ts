import { isObject, sourceOf } from '../../../checks/values.js';
import { onAbort } from './on-abort.js';
import { reportingTo } from './relayed-signal.js';

/**
 * A signal for a method, which aborts when every caller has aborted, or when it is told to.
 *
 * It has to outlast the call, as for a response's body, and yet a long-lived signal must not collect a link for
 * each call. So it listens to the callers only while it is held or is listened to itself. At other times it
 * catches up when it is read. Node 20's `AbortSignal.any` gets both wrong.
 */
export class Relay {
  readonly signal: AbortSignal;
  private readonly controller = new AbortController();
  /** Each caller's signals. One with none never leaves. */
  private readonly callers: (readonly AbortSignal[])[];
  /** Calls under way, listeners, and results that are still arriving. */
  private readonly holders = new Set<unknown>();
  private stopListening: (() => void) | undefined;
  private isAborted = false;

  constructor(signals: readonly AbortSignal[]) {
    this.callers = [signals];
    this.signal = reportingTo(this, this.controller.signal);
    this.catchUp();
  }

  /**
   * A browser's `fetch` follows a signal with no listener that could be seen, also after the call. Where signals
   * are native like that, `AbortSignal.any` is too, and does what the standard says.
   */
  alsoNativelyFollowing(source: AbortSignal): AbortSignal {
    isNative ??= 'any' in AbortSignal && sourceOf(AbortSignal as never).includes('[native code]');
    return isNative ? AbortSignal.any([source, this.signal]) : this.signal;
  }

  addCaller(signals: readonly AbortSignal[]): void {
    this.callers.push(signals);
    this.unlink();
    this.link();
  }

  abort(reason: unknown): void {
    this.isAborted = true;
    this.holders.clear();
    this.unlink();
    this.controller.abort(reason);
  }

  /** Aborts if every caller has. `reason` is that of the last one to leave, where that is known. */
  catchUp(reason?: unknown): void {
    if (this.isAborted || !this.callers.every((signals) => signals.some(({ aborted }) => aborted))) return;
    this.abort(reason ?? this.callers[0]!.find(({ aborted }) => aborted)!.reason);
  }

  hold(holder: unknown): void {
    if (!this.isAborted) this.holders.add(holder);
    this.link();
  }

  release(holder: unknown): void {
    this.holders.delete(holder);
    if (this.holders.size === 0) this.unlink();
  }

  /** The platform may read a body or a stream under this signal without a listener that could be seen. */
  holdWhileArriving(result: unknown): void {
    if (!isObject(result) || !('bodyUsed' in result || Symbol.asyncIterator in result)) return;
    const holder = {};
    this.hold(holder);
    // Weakly, since a listener may lead back to the result.
    (arrivals ??= new FinalizationRegistry((release) => release())).register(result, releaser(this, holder));
  }

  private link(): void {
    if (this.stopListening || this.holders.size === 0) return;
    this.stopListening = onAbort(this.callers.flat(), (reason) => this.catchUp(reason));
    if (this.isAborted) this.unlink();
  }

  private unlink(): void {
    this.stopListening?.();
    this.stopListening = undefined;
  }
}

let isNative: boolean | undefined;
let arrivals: FinalizationRegistry<() => void> | undefined;

function releaser(relay: Relay, holder: object): () => void {
  const reference = new WeakRef(relay);
  return () => reference.deref()?.release(holder);
}
