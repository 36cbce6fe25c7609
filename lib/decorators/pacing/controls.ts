import { isFunction, isObject, type Key, propertyOf } from '../../checks/values.js';
import { replacementsOf } from '../../core/per-object.js';
import { behindProxy } from '../../core/proxies.js';
import { usesOnFunction } from '../../core/records/uses.js';
import { BiwrapError } from '../../lite.js';
import { promiseOf } from '../../results/rejections.js';
import { checkMember, type WithMembers } from '../members/unknown-member.js';
import { type Activity, busy } from './activity.js';
import { type Paced, PARTS } from './paced.js';

export type Controls = {
  /**
   * Drops the waiting calls of an object or function; with `member`, of that member alone. They reject with
   * an `AbortError`.
   */
  readonly cancel: (object: object, member?: string | symbol) => void;
  /** Runs the waiting calls of an object or function now; with `member`, of that member alone. */
  readonly flush: (object: object, member?: string | symbol) => void;
  /**
   * Does what `flush` does, and resolves once those runs, and any that had begun, have ended, even in
   * failure.
   */
  readonly drain: (object: object, member?: string | symbol) => Promise<void>;
};

/**
 * Makes `cancel`, `flush` and `drain` for a decorator. `adjective`, such as "debounced", is for its errors.
 */
export function controlsOf(decorator: WithMembers & { readonly KEY: Key }, adjective: string): Controls {
  /**
   * Cancels or flushes every replacement that the object or function leads to, each once, and returns them. A
   * replacement is a paced function's state for one `this`.
   */
  function control(action: 'cancel' | 'flush', given: object, key?: Key): Set<unknown> {
    const object = behindProxy(given);
    if (!isObject(object)) {
      throw new BiwrapError('INVALID_OPTION', 'pass the object whose method was called.', {
        decorator: decorator.name,
      });
    }
    checkMember(decorator, adjective, object, key);
    const done = new Set<unknown>();
    const act = (replacement: unknown): void => {
      if (!done.has(replacement)) (replacement as Paced)[action]();
      done.add(replacement);
    };
    const actOnBusy = (home: object, isMeant: (activity: Activity) => boolean): void => {
      for (const each of [...(busy.get(home) ?? [])]) if (isMeant(each)) act(each.replacement);
    };
    // First come the calls that had the object as `this`. They are looked up anew after each step, since a
    // flushed override may make a call of its `super` method wait.
    const next = (): unknown => replacementsOf(decorator.KEY, object, key).find((each) => !done.has(each));
    for (let replacement; (replacement = next());) act(replacement);

    // Then come the calls with any other `this`. `busy` lists the replacements that have something under way,
    // by their function's home: a plain function's site, or the object that has the field. If a function was
    // given, its uses lead to that home, the outermost use first.
    const uses = key === undefined && isFunction(object) ? usesOnFunction(decorator.KEY, object) : [];
    for (const { site, home = site } of uses.reverse()) actOnBusy(home, (each) => each.site === site);
    actOnBusy(
      object,
      (each) => each.decorator === decorator.name && each.site.name === (key ?? each.site.name),
    );
    return done;
  }
  // Each replacement keeps the promises of its unfinished runs under `PARTS`, which is what `drain` waits
  // for.
  const ended = (replacements: Set<unknown>): Promise<unknown> =>
    Promise.allSettled([...replacements].flatMap((each) => [...(propertyOf(each, PARTS) as Set<unknown>)]));
  return {
    cancel: (object, key) => void control('cancel', object, key),
    flush: (object, key) => void control('flush', object, key),
    drain: (object, key) => promiseOf(() => ended(control('flush', object, key))).then(() => {}),
  };
}
