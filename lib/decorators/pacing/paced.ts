import { BOOLEAN, FUNCTION, type Rules } from '../../checks/rules.js';
import { memberName } from '../../core/site.js';
import { countsForHome } from '../../core/whose-call.js';
import type { Site } from '../../lite.js';
import { sharedByBuilds } from '../../platform/shared.js';
import { GETS_ARGUMENTS } from '../options/callbacks.js';
import { optionsReader, type WithFrom } from '../options/from.js';
import { type KeyFunction, mapKeyOf } from '../options/key.js';
import { tracker } from './activity.js';
import { Groups, type KeyOf } from './groups.js';
import { WaitingCalls } from './waiting-calls.js';

/** A call that is put off can give its caller nothing but a promise. */
export type Deferrable = (this: unknown, ...args: unknown[]) => void | PromiseLike<unknown>;

/**
 * One object's replacement. Its call signature repeats `Deferrable`, since users' declarations show this type
 * and can't name that one.
 */
export type Paced = ((this: unknown, ...args: unknown[]) => void | PromiseLike<unknown>) & {
  cancel(): void;
  flush(): void;
};

/** The key under which a replacement has the periods and runs that are under way, for `drain` to await. */
export const PARTS = sharedByBuilds('key of parts', () => Symbol());

/** The timers of one key. */
export interface Pacer {
  /** Gives a promise of the run that answers the call. */
  add(call: () => unknown): Promise<unknown>;
  /** Ends its periods, so that the next call is a first one. */
  stop(): void;
}

/** The rules of the options that `Debounce` and `Throttle` both have, besides their numbers. */
export const PACING_RULES = { leading: BOOLEAN, trailing: BOOLEAN, key: GETS_ARGUMENTS, from: FUNCTION };

export function requireSomeRun({ leading, trailing }: { leading?: boolean; trailing?: boolean }): void {
  if (!leading && trailing === false)
    throw new TypeError('without "leading" and "trailing", no call would run. Add leading: true.');
}

/** The wrapper of a decorator that gives each key a pacer of its own. It makes one object's replacement. */
export function pacingWrapper<Options extends WithFrom & { readonly key?: KeyFunction }>(
  decorator: string,
  numbers: Rules,
  createPacer: (options: Options, waiting: WaitingCalls, onIdle: () => void) => Pacer,
): (fn: Deferrable, options: Options, site: Site, home?: object) => Paced {
  return (fn, options, site, home) => {
    const { key } = options;
    const errorDetails = { decorator, site };
    const keyOf: KeyOf | undefined = key && ((self, args) => mapKeyOf(key, self, args, errorDetails));
    const optionsOf = optionsReader(options, numbers, errorDetails, home);
    const call: Deferrable = function (...args) {
      return groups.enter(keyOf, this, args, ({ pacer }) => pacer.add(() => fn.apply(this, args)));
    };
    const activity = { decorator, site, replacement: call, parts: new Set() };
    const groups = new Groups((forget, self) => {
      // Only a plain function or a field's is listed as busy. A method's home is shared by all objects, and
      // one object's `cancel` must not drop the calls of the others.
      const isOwn = site.kind === 'function' || countsForHome(site, self);
      const track = tracker(activity, isOwn ? home : undefined);
      const waiting = new WaitingCalls(track);
      const onIdle = (): void => {
        track(waiting, false);
        forget();
      };
      return { waiting, pacer: createPacer(optionsOf(self), waiting, onIdle) };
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
      [PARTS]: activity.parts,
    });
  };
}
