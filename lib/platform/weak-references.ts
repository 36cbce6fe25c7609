export interface Reference<Target> {
  deref(): Target | undefined;
}

export const strongly = <Target>(target: Target): Reference<Target> => ({ deref: () => target });

/** Some hosts, such as older edge runtimes, have no `WeakRef`. */
export const weakly = <Target extends object>(target: Target): Reference<Target> =>
  typeof WeakRef === 'undefined' ? strongly(target) : new WeakRef(target);

export const targetsOf = <Target>(list: readonly Reference<Target>[] = []): Target[] =>
  list.flatMap((each) => each.deref() ?? []);

/** For a list that is about to grow. It drops the dead references when its length is a power of two, and so seldom. */
export const pruned = <Target>(list: Reference<Target>[] = []): Reference<Target>[] =>
  list.length & (list.length - 1) ? list : list.filter((each) => each.deref());
