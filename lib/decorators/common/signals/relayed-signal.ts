/** What a relayed signal tells about its use. */
export interface SignalSource {
  /** It is being read. */
  catchUp(): void;
  hold(listener: unknown): void;
  release(listener: unknown): void;
}

const RELAY = Symbol('relay');

type Relayed = AbortSignal & { [RELAY]: SignalSource };

/** Makes a real signal tell `source` when it is read or listened to. */
export function reportingTo(source: SignalSource, signal: AbortSignal): AbortSignal {
  return Object.defineProperty(Object.setPrototypeOf(signal, relayedPrototype()), RELAY, { value: source });
}

let prototype: object | undefined;

/** Made late, because a test environment may put in its own `AbortSignal`. */
function relayedPrototype(): object {
  const base: EventTarget = AbortSignal.prototype;
  if (prototype && Object.getPrototypeOf(prototype) === base) return prototype;

  const current = (signal: Relayed, key: 'aborted' | 'reason'): unknown => {
    signal[RELAY].catchUp();
    return Reflect.get(base, key, signal);
  };
  const overrides: object & ThisType<Relayed> = {
    get aborted() {
      return current(this, 'aborted');
    },
    get reason() {
      return current(this, 'reason');
    },
    throwIfAborted() {
      if (this.aborted) throw this.reason;
    },
    addEventListener(...args: Parameters<EventTarget['addEventListener']>) {
      // First, so that a listener isn't told of an abort that came before it.
      if (args[0] === 'abort') this[RELAY].hold(args[1]);
      base.addEventListener.apply(this, args);
    },
    removeEventListener(...args: Parameters<EventTarget['removeEventListener']>) {
      base.removeEventListener.apply(this, args);
      if (args[0] === 'abort') this[RELAY].release(args[1]);
    },
    get onabort() {
      return Reflect.get(base, 'onabort', this);
    },
    set onabort(handler: unknown) {
      if (handler) this[RELAY].hold('onabort');
      else this[RELAY].release('onabort');
      Reflect.set(base, 'onabort', handler, this);
    },
  };
  return (prototype = Object.setPrototypeOf(overrides, base));
}
