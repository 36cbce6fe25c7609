import type { Class } from '../site.js';
import type { When } from './targets.js';

// Unless the config says otherwise, a function or class in first place is the target at run time. If it was
// meant for the first option, the call gives no decorator, and the method that it stands on goes undecorated.
// The signatures here take those calls and return a sentence, which tsc quotes where the result is used.

type Forgotten =
  "a function or class in first place is the target: pass it by name, or set leadingFunction: 'option'";

/** The types in `Option` that a function or class could have. */
export type Callable<Option> = Option extends Class ? Option : Class extends Option ? Option : never;

/** Turns `any` into `unknown`. `any` would pass every test of a type, and swallow any type that it meets. */
export type Known<Option> = 0 extends 1 & Option ? unknown : Option;

type Tail<List> = List extends [unknown, ...infer Others] ? Others : List;

/**
 * `any` and `never` are assignable to a function's type, yet say nothing about the value. As the type of
 * `this`, this keeps a signature from matching them.
 */
type IsCertain<First> = 0 extends 1 & First ? never : [First] extends [never] ? never : unknown;

/**
 * Takes the calls that would otherwise pass for options, though they start with a function or class. It goes
 * after the signatures for a direct use. `Lists` are the argument lists that start with that option.
 */
export type TakenForOption<Option, Lists> = When<
  Callable<Option>,
  <First extends Class>(
    this: IsCertain<First>,
    target: First & Known<Option>,
    ...options: Extract<Tail<Lists>, unknown[]>
  ) => [Forgotten]
>;

/**
 * Takes the calls that would be a right direct use, if they didn't stand where a decorator is expected. It
 * goes before the signatures for a direct use. A function that is itself a decorator may well be wrapped
 * there, and passes by.
 */
export type TakenForTarget<Option, Lists> = When<
  Callable<Option>,
  <First extends Class, Expected = never>(
    this: [IsDecorator<Expected>, IsDecorator<First>] extends [true, false] ? IsCertain<First> : never,
    target: First & Known<Option>,
    ...options: Extract<Tail<Lists>, unknown[]>
    // The first branch is never taken. It lets tsc infer `Expected` from the place where the result goes.
  ) => [Expected] extends [never] ? Expected : [Forgotten]
>;

/** Whether a function takes a standard decorator's context, or a legacy decorator's descriptor. */
type IsDecorator<F> = [F] extends [never]
  ? false
  : F extends (...site: infer Site) => unknown
    ? true extends Has<Site[1], 'addInitializer'> | Has<Site[2], 'configurable'>
      ? true
      : false
    : false;

/** `any` has every key, and so has the `never` that is left of a missing parameter. Neither counts. */
type Has<Value, Key> = string extends keyof NonNullable<Value>
  ? false
  : Key extends keyof NonNullable<Value>
    ? true
    : false;
