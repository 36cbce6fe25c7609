export interface Reference<Target> {
  deref(): Target | undefined;
}

export const strongly = <Target>(target: Target): Reference<Target> => ({ deref: () => target });

/** A weak reference, or a strong one on a host without `WeakRef`, such as an older edge runtime. */
export const weakly = <Target extends object>(target: Target): Reference<Target> =>
  typeof WeakRef === 'undefined' ? strongly(target) : new WeakRef(target);

export const targetsOf = <Target>(list: readonly Reference<Target>[] = []): Target[] =>
  list.flatMap((each) => each.deref() ?? []);

/**
 * Drops the dead references from a list that is about to grow. It looks only when the list's length is a
 * power of two, so that a long list isn't searched at each addition.
 */
export const pruned = <Target>(list: Reference<Target>[] = []): Reference<Target>[] =>
  list.length & (list.length - 1) ? list : list.filter((each) => each.deref());
