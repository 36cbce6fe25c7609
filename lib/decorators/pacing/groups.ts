import type { ErrorDetails } from '../../core/errors.js';
import { promiseOf } from '../../results/rejections.js';
import { type KeyFunction, mapKeyOf } from '../key.js';

/** The timer or queue of each key of one member of one object. A group tells when it is idle, and is then forgotten. */
export class Groups<Group> {
  /** For the calls that have no key. */
  readonly #common: Group;
  readonly #byKey = new Map<unknown, Group>();
  readonly #create: (onIdle: () => void) => Group;
  readonly #keyOf: ((self: unknown, args: readonly unknown[]) => unknown) | undefined;

  constructor(
    create: (onIdle: () => void) => Group,
    key: KeyFunction | undefined,
    errorDetails: ErrorDetails,
  ) {
    this.#create = create;
    this.#common = create(() => {});
    this.#keyOf = key && ((self, args) => mapKeyOf(key, self, args, errorDetails));
  }

  get all(): Group[] {
    return [this.#common, ...this.#byKey.values()];
  }

  /** Hands a call's group to `add`. The caller expects a promise, so a fault of `key` is a rejection. */
  enter(self: unknown, args: readonly unknown[], add: (group: Group) => Promise<unknown>): Promise<unknown> {
    const keyOf = this.#keyOf;
    return keyOf ? promiseOf(() => add(this.#groupOf(keyOf(self, args)))) : add(this.#common);
  }

  #groupOf(key: unknown): Group {
    const found = key === undefined ? this.#common : this.#byKey.get(key);
    if (found) return found;
    // A group that says so twice must not take its successor with it.
    const group: Group = this.#create(() => this.#byKey.get(key) === group && this.#byKey.delete(key));
    this.#byKey.set(key, group);
    return group;
  }
}
