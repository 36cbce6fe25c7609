import type { Substitute, ValueOf } from '../../core/types/mapped-result.js';
import type { AnyFunction, When } from '../../core/types/targets.js';
import type { AnyArgument } from '../options/callbacks.js';

/**
 * The named options of `D.typed`, for a method with these parameters, this result and this object. tsc works
 * this type out anew for each use. It starts from `Options` itself, since going through `Named` doubles the
 * time of the check.
 */
export type TypedOptions<Options, Missing extends keyof Options, Args extends unknown[], Result, Self> = {
  readonly [Name in keyof Options]?: OptionFor<Name, Options, Args, Result, Self> | undefined;
} & When<Missing, { readonly [Name in Missing]-?: OptionFor<Name, Options, Args, Result, Self> }> &
  When<keyof Options & 'name', NotAFunction>;

/**
 * A function has a `name`, so it could pass for the options of `Cached`. At run time it would be the target.
 * Every function has this symbol, and an editor doesn't offer it among the options.
 */
type NotAFunction = { readonly [Symbol.hasInstance]?: never };

type OptionFor<
  Name extends keyof Options,
  Options,
  Args extends unknown[],
  Result,
  Self,
> = Name extends keyof FromMethod<unknown, [], unknown, unknown>
  ? FromMethod<Options, Args, Result, Self>[Name]
  : Options[Name];

/**
 * Each option whose type depends on the method. A name means the same in all decorators, except for `when`.
 */
interface FromMethod<Options, Args extends unknown[], Result, Self> {
  key: (this: Self, ...args: Args) => AnswerOf<Options, 'key'>;
  tags: readonly string[] | ((this: Self, ...args: Args) => readonly string[]);
  bypass: (this: Self, ...args: Args) => boolean;

  from: (this: Self, self: Self) => AnswerOf<Options, 'from'>;
  store: OrFoundOnObject<Options[keyof Options & 'store'], Self>;
  logger: OrFoundOnObject<Options[keyof Options & 'logger'], Self>;

  // The caches, which are the decorators with `ttlFor`, ask about a result. The others ask about an error.
  when: 'ttlFor' extends keyof Options
    ? (this: Self, result: ValueOf<Result>, ...args: Args) => boolean
    : WithThis<Options, 'when', Self>;
  ttlFor: (this: Self, result: ValueOf<Result>, ...args: Args) => number | undefined;

  fallback: Substitute<Result>;
  revive: (this: Self, data: AnyArgument, ...args: Args) => Substitute<Result>;
  recover(this: Self, error: unknown, ...args: Args): Substitute<Result>;

  onError: WithThis<Options, 'onError', Self>;
  onRetry: WithThis<Options, 'onRetry', Self>;
  delayFor: WithThis<Options, 'delayFor', Self>;
  format: WithThis<Options, 'format', Self>;
  record: WithThis<Options, 'record', Self>;
}

/** The callback of that name, as the plain form types it. */
type Plain<Options, Name> = Extract<Options[keyof Options & Name], AnyFunction>;

type AnswerOf<Options, Name> = ReturnType<Plain<Options, Name>>;

/** An option that takes a value, and perhaps also a function that finds the value on the object. */
type OrFoundOnObject<Option, Self> = Option extends (self: never) => infer Found
  ? (this: Self, self: Self) => Found
  : Exclude<Option, undefined>;

/**
 * The plain form's callback, with a `this`. It is declared as a method, so that an `unknown` error may be
 * annotated.
 */
type WithThis<Options, Name, Self> = {
  callback(this: Self, ...args: Parameters<Plain<Options, Name>>): AnswerOf<Options, Name>;
}['callback'];
