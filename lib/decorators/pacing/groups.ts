import { promiseOf } from '../../results/rejections.js';

/** Gives a call's key, or `undefined` for none. */
export type KeyOf = (self: unknown, args: readonly unknown[]) => unknown;

/** The timer or queue of each key. A group tells when it is idle, and is then forgotten. */
export class Groups<Group> {
  /** For the calls that have no key. */
  private common: Group | undefined;
  private readonly byKey = new Map<unknown, Group>();

  /** `create` gets the `this` of the group's first call. */
  constructor(private readonly create: (onIdle: () => void, self: unknown) => Group) {}

  get all(): Group[] {
    return [...(this.common ? [this.common] : []), ...this.byKey.values()];
  }

  /**
   * Hands a call's group to `add`. The caller expects a promise, so a fault of `keyOf` or `create` is a
   * rejection.
   */
  enter(
    keyOf: KeyOf | undefined,
    self: unknown,
    args: readonly unknown[],
    add: (group: Group) => Promise<unknown>,
  ): Promise<unknown> {
    if (!keyOf && this.common) return add(this.common);
    return promiseOf(() => add(this.groupOf(keyOf?.(self, args), self)));
  }

  private groupOf(key: unknown, self: unknown): Group {
    if (key === undefined) return (this.common ??= this.create(() => {}, self));
    const found = this.byKey.get(key);
    if (found) return found;
    // A group may report that it is idle twice. By then another may have its key, and must not be deleted.
    const group: Group = this.create(() => this.byKey.get(key) === group && this.byKey.delete(key), self);
    this.byKey.set(key, group);
    return group;
  }
}
