import type { AnyFunction } from './targets.js';

interface ObservableLike {
  subscribe: AnyFunction;
  forEach: AnyFunction;
  pipe: AnyFunction;
}

/** As at run time, a Subject or a connectable is a plain value. */
type Hot = ObservableLike & ({ next: unknown } | { connect: unknown });

/** What a result of this type comes to. */
export type ValueOf<Result> = Result extends Hot
  ? Result
  : Result extends ObservableLike
    ? Parameters<Extract<Parameters<Result['forEach']>[0], AnyFunction>>[0]
    : Awaited<Result>;

/** A result of the same kind that comes to `Value`. */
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

/** Without importing RxJS, the only other Observable type at hand is the `Observable<unknown>` of `pipe`. */
type MappedObservable<Source extends ObservableLike, Value> = [Value] extends [ValueOf<Source>]
  ? Source
  : ReturnType<Source['pipe']>;

/** What may stand in for a result of this type. For a promise or Observable, its value will do, now or later. */
export type Substitute<Result> = Result | SoonerOrLater<Result>;

// Unlike `Awaited`, `infer` leaves a type parameter as it is, so a generic class's `Row` may stand for `Promise<Row>`.
type SoonerOrLater<Result> = Result extends Hot
  ? never
  : Result extends ObservableLike
    ? ValueOf<Result> | PromiseLike<ValueOf<Result>>
    : Result extends PromiseLike<infer Value>
      ? Value | PromiseLike<Value>
      : never;
