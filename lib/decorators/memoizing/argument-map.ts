import { getOrCreate } from '../../platform/get-or-create.js';

/**
 * A map whose keys are argument lists, compared item by item as Map keys are. It is a tree, with a branch for
 * each argument but the last.
 */
export class ArgumentMap<Value> {
  /** By the last argument. */
  private readonly leaves = new Map<unknown, Value>();
  private branches: Map<unknown, ArgumentMap<Value>> | undefined;
  private withoutArguments: Value | undefined;

  get(args: readonly unknown[], at = 0): Value | undefined {
    if (args.length === 0) return this.withoutArguments;
    return at === args.length - 1
      ? this.leaves.get(args[at])
      : this.branches?.get(args[at])?.get(args, at + 1);
  }

  set(args: readonly unknown[], value: Value, at = 0): void {
    if (args.length === 0) {
      this.withoutArguments = value;
    } else if (at === args.length - 1) {
      this.leaves.set(args[at], value);
    } else {
      this.branches ??= new Map();
      getOrCreate(this.branches, args[at], () => new ArgumentMap()).set(args, value, at + 1);
    }
  }

  delete(args: readonly unknown[], at = 0): void {
    if (args.length === 0) {
      this.withoutArguments = undefined;
    } else if (at === args.length - 1) {
      this.leaves.delete(args[at]);
    } else {
      const branch = this.branches?.get(args[at]);
      branch?.delete(args, at + 1);
      // An empty branch would hold on to its argument for good.
      if (!branch?.leaves.size && !branch?.branches?.size) this.branches?.delete(args[at]);
    }
  }
}
