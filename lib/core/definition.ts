import { type Fn, isFunction, ownValue } from '../checks/values.js';
import type { CheckedConfig, Options } from './config.js';
import { refusal } from './errors.js';
import type { Form } from './forms.js';
import type { PER_OBJECT } from './per-object.js';
import { memberName, type Site, SITE_KINDS } from './site.js';

/** A wrapper as the core calls it. `home` is explained in whose-call.ts. */
export type RawWrapper = (fn: Fn, options: Options, site: Site, home: object) => Fn | undefined;

/**
 * Hands a decorator's call on to other decorators, and returns what its caller expects. `record` gets the
 * function or class that they leave, if the site has one.
 */
export type Parts = (form: Form, args: readonly unknown[], record: (fn: Fn) => void) => unknown;

/** What a maker adds to the config. A marker adds nothing. */
export interface Behaviour {
  readonly wrapper?: RawWrapper;
  /** Whether it is one of biwrap's ready-made decorators. */
  readonly isStock?: boolean;
  /**
   * Sees each use's options, with the function that is about to be wrapped. A use on a class comes with none.
   */
  readonly review?: (name: string, options: Options, site: Site, fn?: Fn) => void;
  /** The code for `per: 'object'`, if the maker allows that setting. */
  readonly perObject?: typeof PER_OBJECT | undefined;
  /** What `stateOf` shows of an object's replacement, if not the replacement itself. */
  readonly stateIn?: (replacement: Fn) => unknown;
  readonly partsFor?: (options: Options, site: Site) => Parts;
}

type KeysWithDefaults =
  'defaults' | 'required' | 'positional' | 'named' | 'on' | 'onClass' | 'leadingFunction' | 'key';

/** All that a decorator knows of itself. A rest option is listed in `positional` without its dots. */
export type Definition = Behaviour &
  CheckedConfig &
  Required<Pick<CheckedConfig, KeysWithDefaults>> & {
    /** The last of `positional`, if it takes all remaining values. */
    readonly rest: string | undefined;
    /** The names of all options. */
    readonly known: readonly string[];
    /**
     * Whether the author gave `defaults`. Its type may name an option that the object lacks, so the error for
     * an unknown option then says how to declare one.
     */
    readonly hasDefaults: boolean;
  };

/** Fills in the config's defaults. */
export function define(config: CheckedConfig, behaviour: Behaviour = {}): Definition {
  const { wrapper } = behaviour;
  const { required = [], positional: written = [] } = config;
  // A copy, so that the author's object may change later.
  const defaults = { ...config.defaults };
  const rest = written.at(-1)?.match(/^\.\.\.(.+)/)?.[1];
  const positional = rest ? [...written.slice(0, -1), rest] : written;
  const definition = consistent({
    required,
    named: true,
    on: SITE_KINDS.filter((kind) => !wrapper || kind !== 'parameter'),
    onClass: wrapper ? 'methods' : 'self',
    leadingFunction: isFunction(ownValue(defaults, written[0]!)) ? 'option' : 'target',
    key: Symbol(config.name),
    ...config,
    ...behaviour,
    defaults,
    positional,
    rest,
    known: [...new Set(positional.concat(required, Object.keys(defaults)))],
    hasDefaults: !!config.defaults,
  });
  const clash = required.find((name) => Object.hasOwn(defaults, name));
  if (clash !== undefined) {
    throw refusal('INVALID_CONFIG', `option "${clash}" is required and has a default. Drop one.`, config);
  }
  return definition;
}

/** Refuses keys that can't hold together, or that would have no effect. */
export function consistent(definition: Definition): Definition {
  const problem = contradictionIn(definition);
  if (problem) throw refusal('INVALID_CONFIG', problem, definition);
  return definition;
}

function contradictionIn(definition: Definition): string | undefined {
  const { positional, rest, defaults, on, onClass, methods, inherited, per, perObject } = definition;
  if (positional.some((name, i) => name.startsWith('...') || positional.indexOf(name) < i)) {
    return 'in "positional", only the last name may start with "...", and none may repeat.';
  }
  if (rest && !Array.isArray(ownValue(defaults, rest) ?? [])) {
    return `the default of "${rest}" must be an array.`;
  }
  if ((methods || inherited) && onClass === 'self') {
    return `"methods" and "inherited" need onClass: 'methods'.`;
  }
  if (per === 'object' && (!perObject || onClass === 'self' || on.includes('parameter'))) {
    return 'per: \'object\' needs calls. Use it on a method, with biwrap or aspect from "biwrap".';
  }
  return undefined;
}

/**
 * The end of a message, for a fix that lies in the config. Users of a ready-made decorator can't change that,
 * and so get none.
 */
export function configHint({ isStock }: Definition, hint: string): string {
  return isStock ? '' : hint;
}

/** For a function or class that was taken for the target, and may have been meant for the first option. */
export function leadingFunctionHint(definition: Definition, site: Site): string {
  if (definition.leadingFunction !== 'target' || !['class', 'function'].includes(site.kind)) return '';
  return configHint(definition, ` If ${memberName(site)} is an option, set leadingFunction: 'option'.`);
}
