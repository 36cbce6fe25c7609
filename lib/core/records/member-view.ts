import { chainOf, type Fn, isFunction, type Key, ownValue } from '../../checks/values.js';
import {
  everyUseOn,
  firstList,
  hasSkipOf,
  holdersOf,
  isSkipped,
  methodAmong,
  prototypeFor,
  SKIP,
  type Use,
  usesOnFunction,
  usesOnMember,
} from './uses.js';

/** What the records hold on one member, for one decorator. */
export interface MemberView {
  /** The name under which a class's use may have chosen it. A static member has none. */
  readonly name: Key | undefined;
  readonly skipped: boolean;
  readonly uses: readonly Use[];
}

/** `member` is a key, or the method's function, which is all that a guard is given. */
export function viewOf(key: Key, target: object, member: Key | Fn): MemberView {
  if (!isFunction(member)) return viewByName(key, target, typeof member === 'symbol' ? member : `${member}`);

  for (const holder of [prototypeFor(target), target].flatMap(chainOf)) {
    const name = Reflect.ownKeys(holder).find((each) => ownValue(holder, each) === member);
    if (name !== undefined) return viewByName(key, target, name, isFunction(holder));
  }
  // The class doesn't hold this function, so it may be a bound handler, or a tracer's copy with the same
  // metadata. Its name, or the name in the records that it carries, may still show which method it stands
  // for.
  const recorded = everyUseOn(member).at(-1)?.site.name;
  const name = namesakeOf(prototypeFor(target), unboundName(member), recorded);
  const skipped = hasSkipOf(key, usesOnFunction(SKIP, member));
  const uses = usesOnFunction(key, member);
  // The function's own records are enough if they say anything. If not, it may be an override, whose parent's
  // uses are found only by name.
  const hasAll = !name || skipped || uses.length > 0;
  return { name: name ?? recorded, skipped, uses: hasAll ? uses : viewByName(key, target, name).uses };
}

const unboundName = ({ name }: Fn): string => String(name).replace(/^(bound )+/, '');

/**
 * The key of the method that a copy is named after. If two methods could be meant it gives none, since a
 * wrong guess might open a route.
 */
function namesakeOf(prototype: object, name: string, recorded: Key | undefined): Key | undefined {
  const holders = chainOf(prototype);
  const namesakes = [...new Set(holders.flatMap(Reflect.ownKeys))].filter((key) => {
    const method = methodAmong(holders, key);
    return method && [key, unboundName(method)].some((each) => each === name || each === recorded);
  });
  return name && namesakes.length === 1 ? namesakes[0] : undefined;
}

function viewByName(
  key: Key,
  target: object,
  name: Key,
  isStatic = isOnlyStatic(key, target, name),
): MemberView {
  const holders = holdersOf(isStatic ? target : prototypeFor(target), name);
  const skipped = isSkipped(key, holders, name, isStatic);
  return {
    name: isStatic ? undefined : name,
    skipped,
    uses: skipped
      ? usesOnMember(key, prototypeFor(holders.at(-1)!), name, isStatic)
      : nearestUses(key, target, name, isStatic),
  };
}

/**
 * Whether a name that comes with a class means its static member. The instance member goes first if there is
 * one. An instance field is on no prototype, so it shows only by its uses.
 */
function isOnlyStatic(key: Key, target: object, name: Key): boolean {
  return isFunction(target) && !(name in prototypeFor(target)) && nearestUses(key, target, name).length === 0;
}

export function nearestUses(key: Key, target: object, name: Key, isStatic = false): readonly Use[] {
  return firstList(chainOf(prototypeFor(target)), (prototype) =>
    usesOnMember(key, prototype, name, isStatic),
  );
}
