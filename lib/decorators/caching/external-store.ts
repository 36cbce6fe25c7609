import { promiseOf } from '../../results/rejections.js';
import { hasMethods } from '../../checks/option-rules.js';

/** A Keyv or cache-manager instance, or anything like one. */
export type ExternalStore = {
  get(key: string): unknown;
  set(key: string, value: object, ttlMs?: number): unknown;
} & ({ delete(key: string): unknown } | { del(key: string): unknown });

export function isExternalStore(value: unknown): value is ExternalStore {
  return hasMethods(value, 'get', 'set') && (hasMethods(value, 'delete') || hasMethods(value, 'del'));
}

export function read(store: ExternalStore, key: string): Promise<unknown> {
  return rejectingOnError(store, () => store.get(key));
}

export function write(store: ExternalStore, key: string, value: object, ttlMs?: number): Promise<void> {
  // Redis takes whole milliseconds only.
  return rejectingOnError(store, () => store.set(key, value, ttlMs && Math.ceil(ttlMs))).then((kept) => {
    if (kept === false) throw new Error(`the store did not keep ${key}`);
  });
}

export function remove(store: ExternalStore, key: string): Promise<unknown> {
  return rejectingOnError(store, () => ('delete' in store ? store.delete(key) : store.del(key)));
}

interface Errors {
  /** Boxed, so that the same error twice counts twice. */
  latest?: { readonly error: unknown };
}

const emitted = new WeakMap<object, Errors>();

/** Keyv, also inside cache-manager, swallows its adapter's errors and only emits them. */
function rejectingOnError(store: ExternalStore, operation: () => unknown): Promise<unknown> {
  const { stores } = store as { stores?: unknown };
  const sources = (Array.isArray(stores) ? stores : [store]).map(errorsOf);
  const before = sources.map(({ latest }) => latest);
  return promiseOf(operation).then((result) => {
    const failed = sources.find(({ latest }, index) => latest !== before[index]);
    if (failed) throw failed.latest!.error;
    return result;
  });
}

function errorsOf(emitter: { on(event: 'error', listener: (error: unknown) => void): unknown }): Errors {
  if (!emitted.has(emitter)) {
    const errors: Errors = {};
    emitted.set(emitter, errors);
    if (hasMethods(emitter, 'on')) emitter.on('error', (error) => (errors.latest = { error }));
  }
  return emitted.get(emitter)!;
}
