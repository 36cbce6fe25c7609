import { assertInInjectionContext, inject } from '@angular/core';
import { parentOf } from '../checks/values.js';
import type { Aspect, Maker } from '../lite.js';
import { getOrCreate } from '../platform/get-or-create.js';
import { ownMetadata, writeMetadata } from '../platform/metadata.js';
import { type AspectClass, giveAspect, slotFor } from './aspect-slot.js';
import { injectedAspect } from './injected-aspect.js';

/**
 * One aspect that an object may need. It holds only the aspect's class, since the instances stay with their
 * injector.
 */
interface Need {
  readonly AspectClass: AspectClass;
  readonly isUsedBy: (instance: object) => boolean;
  readonly give: (instance: object, aspect: Aspect) => void;
}

interface AspectRegistry {
  readonly all: Need[];
  byPrototype: WeakMap<object, readonly Need[]>;
}

const REGISTRY = 'biwrap:aspects';

/**
 * The list of all Angular aspects. It is kept in the metadata of Angular's own `inject`, where a second copy
 * of biwrap finds it too.
 */
function registry(): AspectRegistry {
  const found = ownMetadata<AspectRegistry>(REGISTRY, inject);
  if (found) return found;
  const created: AspectRegistry = { all: [], byPrototype: new WeakMap() };
  writeMetadata(REGISTRY, created, inject);
  return created;
}

function isInjecting(): boolean {
  try {
    assertInInjectionContext(connectAspects);
    return true;
  } catch {
    return false;
  }
}

/**
 * Makes a decorator from an injectable with an `around` method. The instance comes from the injector that
 * made the object being called, whose constructor must call {@link connectAspects}.
 *
 * @example
 * ```ts
 * // An injectable class, provided in the root or anywhere else.
 * declare class AuditAspect { around(call: Call): unknown }
 *
 * const Audit = aspect(AuditAspect, { name: 'Audit' });
 * class Orders {@Audit remove(id: number) {}
 *   constructor() { connectAspects(this); }
 * }
 * ```
 */
export const aspect: Maker<'injected', 'class' | 'method' | 'getter' | 'setter' | 'field'> = (
  body: unknown,
  config?: unknown,
) => {
  const decorator = injectedAspect(body, config, {
    request({ kind }) {
      // A class may be decorated by hand after its first object was made, so what is known of each class is
      // dropped. A field is left out, since it comes here anew for each object.
      if (kind !== 'field') registry().byPrototype = new WeakMap();
      return undefined;
    },
    fix: () =>
      isInjecting()
        ? "The call came too early: field initialisers run before the constructor's connectAspects(this). Move it below that line, or add the line if it is missing."
        : 'Call connectAspects(this) in the constructor, and let Angular make the object.',
  });
  const AspectClass = body as AspectClass;
  registry().all.push({
    AspectClass,
    isUsedBy: (instance) =>
      (decorator as { membersOf(of: object): unknown[] }).membersOf(instance).length > 0,
    give: (instance, provided) => giveAspect(instance, slotFor(AspectClass), provided),
  });
  return decorator;
};

/**
 * Gives an object the aspects that its members need, from the injector that is making it. Call it in the
 * constructor.
 *
 * @example
 * ```ts
 * class Orders {
 *   constructor() { connectAspects(this); }
 * }
 * ```
 */
export function connectAspects(instance: object): void {
  // The object is being made with `new`. The rest of it works, and a decorated method fails with
  // NOT_INJECTED.
  if (!isInjecting()) return;

  const { all, byPrototype } = registry();
  const prototype = parentOf(instance)!;
  const needs = getOrCreate(byPrototype, prototype, () => all.filter(({ isUsedBy }) => isUsedBy(instance)));
  // The aspects are injected now and not at the first call, since by `ngOnDestroy` the injector is already
  // closed.
  for (const { AspectClass, give } of needs) give(instance, inject<Aspect>(AspectClass));
}
