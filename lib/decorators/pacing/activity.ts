import { type Fn, isFunction, type Key } from '../../checks/values.js';
import { originalOf } from '../../core/identity.js';
import { usesOnFunction } from '../../core/records/uses.js';
import type { Site } from '../../lite.js';
import { isThenable } from '../../results/kinds.js';

/** The activities that are not idle, by the holders through which `cancel` may look for them. */
const busy = new WeakMap<object, Set<Activity>>();

/**
 * The periods and runs that are under way for one member of one object. A function's `this` may be any object, such as
 * an emitter, that its user doesn't know of. So while it is busy, it can also be found through the function.
 */
export class Activity {
  readonly #underWay = new Set<object>();
  readonly #holders: readonly object[];

  /** `fallbackSelf` is a plain function's site, or the object that has the field. */
  constructor(
    readonly decorator: string,
    readonly site: Site,
    readonly replacement: Fn,
    fn: Fn,
    fallbackSelf: object,
  ) {
    // A method's function is that of all objects, and one object's `cancel` must not drop the calls of the others.
    this.#holders =
      site.kind === 'method' ? [] : [fallbackSelf, ...(site.kind === 'field' ? [originalOf(fn)] : [])];
  }

  get runs(): PromiseLike<unknown>[] {
    return [...this.#underWay].filter(isThenable);
  }

  begin(part: object): void {
    this.#underWay.add(part);
    for (const holder of this.#holders) busy.set(holder, (busy.get(holder) ?? new Set<Activity>()).add(this));
  }

  end(part: object): void {
    this.#underWay.delete(part);
    if (this.#underWay.size === 0) for (const holder of this.#holders) busy.get(holder)?.delete(this);
  }
}

/** The busy activities of a function, or of an object's fields. In a stack, the outermost come first. */
export function* activitiesOf(
  { name, KEY }: { name: string; KEY: Key },
  object: object,
  member?: Key,
): Generator<Activity> {
  const ofFunction =
    member === undefined && isFunction(object)
      ? [
          ...usesOnFunction(KEY, object)
            .map(({ site }) => site)
            .reverse(),
          originalOf(object),
        ]
      : [];
  for (const holder of [...ofFunction, object]) {
    yield* [...(busy.get(holder) ?? [])].filter(
      ({ decorator, site }) => decorator === name && site.name === (member ?? site.name),
    );
  }
}
