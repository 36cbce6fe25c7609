import { isObject, type Key } from '../../checks/values.js';
import { type State, statesOf } from '../../core/per-object.js';
import { memberName } from '../../core/site.js';
import { BiwrapError, type Site } from '../../lite.js';
import type { KeyFunction } from '../key.js';
import { checkMember, type WithMembers } from '../unknown-member.js';
import { Groups } from './groups.js';
import type { WaitingCalls } from './waiting-calls.js';

/** A call that is put off can give its caller nothing but a promise. */
export type Deferrable = (this: unknown, ...args: unknown[]) => void | PromiseLike<unknown>;

/** Spelt out, since a user's declarations show it and can name nothing from here. */
export type Paced = ((this: unknown, ...args: unknown[]) => void | PromiseLike<unknown>) & {
  cancel(): void;
  flush(): void;
};

/** The timers and the waiting calls of one key. */
export interface Pacer {
  readonly waiting: WaitingCalls;
  /** Gives a promise of the run that answers the call. */
  add(call: () => unknown): Promise<unknown>;
  /** Ends its periods, so that the next call is a first one. */
  stop(): void;
}

/** The wrapper of a decorator that gives each key a pacer of its own. */
export function pacingWrapper<Options extends { readonly key?: KeyFunction }>(
  decorator: string,
  createPacer: (options: Options, onIdle: () => void) => Pacer,
): (fn: Deferrable, options: Options, site: Site) => Paced {
  return (fn, options, site) =>
    paced(fn, new Groups((onIdle) => createPacer(options, onIdle), options.key, { decorator, site }), site);
}

/** Makes one object's replacement, with its `cancel` and `flush`. */
function paced(fn: Deferrable, pacers: Groups<Pacer>, site: Site): Paced {
  const call: Deferrable = function (...args) {
    return pacers.enter(this, args, (pacer) => pacer.add(() => fn.apply(this, args)));
  };
  const stopAll = (end: (waiting: WaitingCalls) => void) => (): void => {
    for (const pacer of pacers.all) {
      pacer.stop();
      end(pacer.waiting);
    }
  };
  return Object.assign(call, {
    cancel: stopAll((waiting) => waiting.cancel(memberName(site))),
    flush: stopAll((waiting) => waiting.run()),
  });
}

export type Controls = {
  /** Drops the waiting calls of an object or function; with `member`, of that member alone. They reject with an `AbortError`. */
  readonly cancel: (object: object, member?: string | symbol) => void;
  /** Runs the waiting calls of an object or function now; with `member`, of that member alone. */
  readonly flush: (object: object, member?: string | symbol) => void;
};

export function controlsOf(decorator: WithMembers & { readonly KEY: Key }, adjective: string): Controls {
  const control = (action: keyof Controls) => (object: object, key?: Key) => {
    if (!isObject(object)) {
      throw new BiwrapError('INVALID_OPTION', 'pass the object whose method was called.', {
        decorator: decorator.name,
      });
    }
    checkMember(decorator, adjective, object, key);
    // Looked up anew each time, since a flushed override may make a call of its `super` wait.
    const done: State[] = [];
    const next = (): State | undefined =>
      statesOf(decorator.KEY, object, key).find((state) => !done.includes(state));
    for (let state; (state = next()); done.push(state)) (state.replacement as Paced)[action]();
  };
  return { cancel: control('cancel'), flush: control('flush') };
}
