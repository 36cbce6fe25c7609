import { isObject, type Key } from '../../checks/values.js';
import { type State, statesOf } from '../../core/per-object.js';
import { memberName } from '../../core/site.js';
import { BiwrapError, type Site } from '../../lite.js';
import { type KeyFunction, mapKeyOf } from '../key.js';
import { checkMember, type WithMembers } from '../unknown-member.js';
import { activitiesOf, Activity } from './activity.js';
import { Groups, type KeyOf } from './groups.js';
import { WaitingCalls } from './waiting-calls.js';

/** A call that is put off can give its caller nothing but a promise. */
export type Deferrable = (this: unknown, ...args: unknown[]) => void | PromiseLike<unknown>;

/** Spelt out, since a user's declarations show it and can name nothing from here. */
export type Paced = ((this: unknown, ...args: unknown[]) => void | PromiseLike<unknown>) & {
  cancel(): void;
  flush(): void;
};

/** The timers of one key. */
export interface Pacer {
  /** Gives a promise of the run that answers the call. */
  add(call: () => unknown): Promise<unknown>;
  /** Ends its periods, so that the next call is a first one. */
  stop(): void;
}

/** The wrapper of a decorator that gives each key a pacer of its own. It makes one object's replacement. */
export function pacingWrapper<Options extends { readonly key?: KeyFunction }>(
  decorator: string,
  createPacer: (options: Options, waiting: WaitingCalls, onIdle: () => void) => Pacer,
): (fn: Deferrable, options: Options, site: Site, fallbackSelf?: object) => Paced {
  return (fn, options, site, fallbackSelf) => {
    const { key } = options;
    const errorDetails = { decorator, site };
    const keyOf: KeyOf | undefined = key && ((self, args) => mapKeyOf(key, self, args, errorDetails));
    const call: Deferrable = function (...args) {
      return groups.enter(keyOf, this, args, ({ pacer }) => pacer.add(() => fn.apply(this, args)));
    };
    const activity = new Activity(decorator, site, call, fn, fallbackSelf!);
    const groups = new Groups((forget) => {
      const waiting = new WaitingCalls(activity);
      const onIdle = (): void => {
        waiting.rest();
        forget();
      };
      return { waiting, pacer: createPacer(options, waiting, onIdle) };
    });
    const stopAll = (end: (waiting: WaitingCalls) => void) => (): void => {
      for (const { pacer, waiting } of groups.all) {
        pacer.stop();
        end(waiting);
      }
    };
    return Object.assign(call, {
      cancel: stopAll((waiting) => waiting.cancel(memberName(site))),
      flush: stopAll((waiting) => waiting.run()),
    });
  };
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
    const done = new Set<unknown>();
    const act = ({ replacement }: Pick<State, 'replacement'>): void => {
      if (!done.has(replacement)) (replacement as Paced)[action]();
      done.add(replacement);
    };
    // Looked up anew each time, since a flushed override may make a call of its `super` wait.
    const next = (): State | undefined =>
      statesOf(decorator.KEY, object, key).find(({ replacement }) => !done.has(replacement));
    for (let state; (state = next());) act(state);
    for (const activity of activitiesOf(decorator, object, key)) act(activity);
  };
  return { cancel: control('cancel'), flush: control('flush') };
}
