import { isClass, isFunction, isKey, isObject, isPrototype, isString, ownValue } from '../checks/values.js';

/**
 * How a decorator meets its target: in a compiler's call under either protocol, or as a function or class.
 */
export type Form = 'legacy' | 'standard' | 'target';

/**
 * Tells an argument list that holds a target from one that holds options alone. `leadingFunction` is left out
 * for the second list of `D(options)(...)`, which can hold no options.
 */
export function formOf(args: readonly unknown[], leadingFunction?: 'target' | 'option'): Form | 'options' {
  const leadsWithOption = leadingFunction === 'option';
  const context = args[1];
  // In standard mode, the context would show that a class is the target and not an option. In legacy mode
  // nothing does, and a decorator must behave alike in both.
  if (isStandardContext(context) && !(leadsWithOption && context.kind === 'class')) return 'standard';
  if (isLegacyCall(args, !leadingFunction)) return 'legacy';
  return isFunction(args[0]) && !leadsWithOption ? 'target' : 'options';
}

/** Before the 2023-11 draft, a field's context had no `addInitializer`. */
function isStandardContext(value: unknown): value is DecoratorContext {
  const context = value as Partial<ClassFieldDecoratorContext> | undefined;
  return isString(context?.kind) && isFunction(context.addInitializer ?? context.access?.get);
}

/**
 * Whether the arguments are the `(target, key, descriptor)` of a legacy decorator's call. `certain` says that
 * they can't be options, so less proof is needed.
 */
function isLegacyCall(args: readonly unknown[], certain: boolean): boolean {
  const [holder, key, third] = args;
  if (!isObject(holder) || args.length > 3) return false;

  const isIndex = Number.isInteger(third);
  if (key === undefined) return isIndex && (certain || isClass(holder));
  // tsc passes the key of `0() {}` as a number.
  if (!isKey(key) && typeof key !== 'number') return false;
  if (certain || isPrototype(holder)) return isIndex || isObject(third) || third === undefined;

  // What is left could also be `D(fn, 'a', …)` or `D({}, 'a', …)`, so the member has to be there.
  if (isObject(third)) {
    return (
      Object.hasOwn(holder, key) &&
      ('initializer' in third || isFunction(third.value ?? third.get ?? third.set)) &&
      (isFunction(holder) || 'configurable' in third)
    );
  }
  if (isIndex) return isFunction(holder) && isFunction(ownValue(holder, key));
  // A static field with no initial value may not exist yet.
  return args.length === 3 && third === undefined && isClass(holder);
}
