import { type Fn, isObject, type Key } from '../checks/values.js';
import type { Site } from './site.js';

interface State {
  readonly site: Site;
  readonly replacement: Fn;
}

/** The replacements that a decorator with `per: 'object'`, and its presets, have made for each object. */
export class States {
  private readonly byObject = new WeakMap<object, State[]>();

  /**
   * Makes the function that is installed for all objects. It passes each call to what `create` gave at that
   * object's first. A call with no object as `this` counts for `home`.
   */
  dispatcher(site: Site, home: object, create: () => Fn): Fn {
    const replacements = new WeakMap<object, Fn>();
    const add = (object: object): Fn => {
      const replacement = create();
      replacements.set(object, replacement);
      this.byObject.set(object, [...(this.byObject.get(object) ?? []), { site, replacement }]);
      return replacement;
    };
    return function (...args) {
      const object = isObject(this) ? this : home;
      return (replacements.get(object) ?? add(object)).apply(this, args);
    };
  }

  /** Of a stack it finds the outermost, which was called first. An override goes before its `super`. */
  find(object: object, name: Key): Fn | undefined {
    let found: State | undefined;
    for (const state of this.byObject.get(object) ?? []) {
      if (state.site.name === name && (!found || overrides(state.site, found.site))) found = state;
    }
    return found?.replacement;
  }
}

function overrides({ owner }: Site, base: Site): boolean {
  return !!base.owner && owner?.prototype instanceof base.owner;
}
