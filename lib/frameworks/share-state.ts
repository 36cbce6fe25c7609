import { hasMethods, isObject } from '../checks/values.js';
import { BiwrapError } from '../core/errors.js';
import { noteProxy } from '../core/proxies.js';

/**
 * Wraps the value of Nest's `instrument` option, so that each proxy that it makes has the state of the object
 * behind it. Without this, a traced call and an untraced one have separate queues, timers and results.
 *
 * @example
 * ```ts
 * // What createObserveModule() gives in a project from `nest new`.
 * declare const ObserveInstrument: { instanceDecorator: (instance: unknown) => unknown } | undefined;
 *
 * // The second argument of NestFactory.create.
 * const options = { instrument: shareState(ObserveInstrument) };
 * ```
 */
export function shareState<Instrument extends { instanceDecorator(instance: unknown): unknown } | undefined>(
  instrument: Instrument,
): Instrument {
  if (instrument === undefined) return instrument;
  if (!hasMethods(instrument, 'instanceDecorator')) {
    const problem = `shareState takes the value of Nest's "instrument" option, which has an instanceDecorator.`;
    throw new BiwrapError('INVALID_CONFIG', problem);
  }
  return {
    ...instrument,
    instanceDecorator(instance: unknown): unknown {
      const decorated = instrument.instanceDecorator(instance);
      if (decorated !== instance && isObject(decorated) && isObject(instance)) noteProxy(decorated, instance);
      return decorated;
    },
  };
}
