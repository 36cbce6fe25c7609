import { failCall } from '../../core/emitted-types.js';
import type { Site, Wrapped } from '../../lite.js';
import { stock } from '../../makers/stock.js';
import type { Observable } from '../../results/kinds.js';
import { feed, observableLike } from '../../results/observables.js';
import { withTyped } from '../members/typed.js';
import { GETS_ARGUMENTS } from '../options/callbacks.js';
import { type Bypass, isBypassed } from '../options/keeping.js';
import type { KeyFunction } from '../options/key.js';
import { routeEachCall } from '../options/route-each-call.js';
import { SharedRun } from '../shared-run.js';
import { ArgumentMap } from './argument-map.js';
import { idOf, signalsMayDiffer } from './call-id.js';

/** The options of {@link Dedupe}. */
export interface DedupeOptions {
  /**
   * What makes two calls equal. Default, and where it gives `undefined`: all their arguments, compared as Map
   * keys are.
   */
  readonly key?: KeyFunction;
  /**
   * Gets the call's arguments. With `true`, as inside a transaction, the call just runs the method. Default:
   * never.
   */
  readonly bypass?: Bypass;
}

function dedupe(fn: Wrapped, { key, bypass }: DedupeOptions, site: Site): Wrapped {
  const errorDetails = { decorator: 'Dedupe', site };
  const sharedRuns = new ArgumentMap<SharedRun>();

  function joinable(id: readonly unknown[]): SharedRun | undefined {
    const sharedRun = sharedRuns.get(id);
    if (!sharedRun?.isDelivering && !sharedRun?.isAbandoned) return sharedRun;
    // A subscriber may react to a value by writing and then reading again. That call must not get the old
    // value back, so it starts a new run.
    return void sharedRuns.delete(id);
  }

  function startRun(self: unknown, args: unknown[], id: readonly unknown[]): SharedRun {
    const sharedRun = new SharedRun((given) => fn.apply(self, given), args, signalsMayDiffer(key, id, args));
    // An Observable's run starts when it is subscribed, so one that never is leaves nothing behind.
    sharedRun.watch({
      started: () => sharedRuns.set(id, sharedRun),
      ended: () => sharedRuns.get(id) === sharedRun && sharedRuns.delete(id),
    });
    return sharedRun;
  }

  const joinOrRun: Wrapped = function (...args) {
    let id: unknown[];
    try {
      id = idOf(key, this, args, errorDetails);
    } catch (error) {
      return failCall(fn, site, error);
    }
    const sharedRun = joinable(id) ?? startRun(this, args, id);
    if (sharedRun.kind !== 'observable') return sharedRun.join(args);
    return observableLike(sharedRun.result as Observable, (sink) =>
      feed((joinable(id) ?? sharedRun).join(args), sink),
    );
  };
  if (!bypass) return joinOrRun;
  return routeEachCall(fn, site, (self, args) =>
    isBypassed(bypass, self, args, errorDetails) ? fn : joinOrRun,
  );
}

/**
 * Lets overlapping calls with equal arguments share one run, which is forgotten when it settles.
 *
 * @example
 * ```ts
 * class Orders {@Dedupe async load(id: number) {}}
 * ```
 */
export const Dedupe = withTyped(
  stock({ key: GETS_ARGUMENTS, bypass: GETS_ARGUMENTS })(dedupe, {
    name: 'Dedupe',
    defaults: { bypass: undefined },
    positional: ['key'],
    leadingFunction: 'option',
    per: 'object',
  }),
);
