import type { AnyFunction } from './targets.js';

interface ObservableLike {
  subscribe: AnyFunction;
  forEach: AnyFunction;
  pipe: AnyFunction;
}

/** A Subject or a connectable Observable. It counts as a plain value here, as it does at run time. */
type Hot = ObservableLike & ({ next: unknown } | { connect: unknown });

/** The value that a result delivers: what a promise or Observable gives, or else the result itself. */
export type ValueOf<Result> = Result extends Hot
  ? Result
  : Result extends ObservableLike
    ? Parameters<Extract<Parameters<Result['forEach']>[0], AnyFunction>>[0]
    : Awaited<Result>;

/**
 * A result of the same kind as `Result`, be it a promise, an Observable or neither, that delivers `Value`.
 */
export type Mapped<Result, Value> = unknown extends Result
  ? unknown
  : [Result] extends [never]
    ? Value
    : Result extends Hot
      ? Value
      : Result extends ObservableLike
        ? MappedObservable<Result, Value>
        : Result extends PromiseLike<unknown>
          ? Promise<Awaited<Value>>
          : Value;

/**
 * biwrap doesn't import RxJS, so it can't write `Observable<Value>`. It keeps the source's type where that
 * holds the new value, and otherwise uses the `Observable<unknown>` that the source's `pipe` returns.
 */
type MappedObservable<Source extends ObservableLike, Value> = [Value] extends [ValueOf<Source>]
  ? Source
  : ReturnType<Source['pipe']>;

/**
 * What may stand in for a result of this type. For a promise or Observable, its value will do, now or later.
 */
export type Substitute<Result> = Result | SoonerOrLater<Result>;

// Unlike `Awaited`, `infer` leaves a type parameter as it is, so a generic class's `Row` may stand for
// `Promise<Row>`.
type SoonerOrLater<Result> = Result extends Hot
  ? never
  : Result extends ObservableLike
    ? ValueOf<Result> | PromiseLike<ValueOf<Result>>
    : Result extends PromiseLike<infer Value>
      ? Value | PromiseLike<Value>
      : never;
