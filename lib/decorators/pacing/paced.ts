import { isObject, type Key } from '../../checks/values.js';
import { BiwrapError, type Member, type Site } from '../../index.js';
import { memberName } from '../../core/emitted-types.js';
import { unknownMember } from '../unknown-member.js';
import { Timer } from './timer.js';
import type { WaitingCalls } from './waiting-calls.js';

/** A call that is put off can give its caller nothing but a promise. */
export type Deferrable = (this: unknown, ...args: unknown[]) => void | PromiseLike<unknown>;

/** Spelt out, since a user's declarations show it and can name nothing from here. */
export type Paced = ((this: unknown, ...args: unknown[]) => void | PromiseLike<unknown>) & {
  cancel(): void;
  flush(): void;
};

/** A timer that runs the waiting calls each time it fires, and stops when there are none. */
export function periodic(ms: number, waiting: WaitingCalls): Timer {
  const timer: Timer = new Timer(ms, () => {
    if (waiting.isEmpty) return;
    timer.start();
    waiting.run();
  });
  return timer;
}

/** Gives one object's replacement its `cancel` and `flush`. After either, the next call is a first one. */
export function paced(
  call: Deferrable,
  waiting: WaitingCalls,
  timers: readonly (Timer | undefined)[],
  site: Site,
): Paced {
  const stopTimers = (): void => timers.forEach((timer) => timer?.stop());
  return Object.assign(call, {
    cancel() {
      stopTimers();
      waiting.cancel(memberName(site));
    },
    flush() {
      stopTimers();
      waiting.run();
    },
  });
}

export interface Controls {
  /** Drops the waiting calls of an object or function; with `key`, of that member alone. They reject with an `AbortError`. */
  readonly cancel: (object: object, key?: string | symbol) => void;
  /** Runs the waiting calls of an object or function now; with `key`, of that member alone. */
  readonly flush: (object: object, key?: string | symbol) => void;
}

interface Pacing {
  readonly name: string;
  readonly membersOf: (object: object) => Member<unknown>[];
  readonly stateOf: (object: object, key?: Key) => Paced | undefined;
}

export function controlsOf({ name, membersOf, stateOf }: Pacing, adjective: string): Controls {
  const statesOf = (object: object, key?: Key): (Paced | undefined)[] => {
    if (!isObject(object)) {
      throw new BiwrapError('INVALID_OPTION', 'pass the object whose method was called.', {
        decorator: name,
      });
    }
    const keys = membersOf(object).map(({ site }) => site.name);
    if (key !== undefined && !keys.includes(key)) throw unknownMember(name, adjective, key);
    return (key === undefined ? [undefined, ...keys] : [key]).map((each) => stateOf(object, each));
  };
  return {
    cancel: (object, key) => statesOf(object, key).forEach((state) => state?.cancel()),
    flush: (object, key) => statesOf(object, key).forEach((state) => state?.flush()),
  };
}
