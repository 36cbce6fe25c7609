interface Zone {
  run<Result>(action: () => Result): Result;
}

/** The globals that only some hosts have. */
export interface Host {
  readonly process?: { getBuiltinModule?(name: string): unknown };
  readonly Zone?: { readonly current?: Zone; readonly root?: Zone };
}
