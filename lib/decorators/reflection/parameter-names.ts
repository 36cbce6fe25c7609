import type { Wrapped } from '../../index.js';
import { originalOf } from './original.js';
import { tokensOf } from './tokens.js';

export interface Parameter {
  /** A destructured parameter has none. */
  readonly name: string | undefined;
  readonly rest: boolean;
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Reads the parameters from the function's source, so a bound or native function seems to have none. */
export function parametersOf(fn: Wrapped): Parameter[] {
  // The tokens that stand directly in the parameter list, split at its commas.
  let parameters: string[][] | undefined;
  let previous = '';
  for (const { text, depth } of tokensOf(Function.prototype.toString.call(originalOf(fn)))) {
    if (!parameters) {
      if (depth === 0 && text === '=>') return [{ name: previous, rest: false }];
      if (depth === 0 && text === '(') parameters = [[]];
      previous = text;
    } else if (depth === 0) {
      break;
    } else if (depth === 1) {
      if (text === ',') parameters.push([]);
      else parameters.at(-1)!.push(text);
    }
  }
  return (parameters ?? [])
    .filter((tokens) => tokens.length > 0)
    .map(([first, second]) => {
      const rest = first === '...';
      return { name: IDENTIFIER.exec((rest ? second : first) ?? '')?.[0], rest };
    });
}

/** What to call the argument at `index`: `id`, `ids[2]` within a rest parameter, or else `arg0`. */
export function argumentName(parameters: readonly Parameter[], index: number): string {
  const position = Math.min(index, parameters.length - 1);
  const { name, rest } = parameters[position] ?? {};
  if (name && rest) return `${name}[${index - position}]`;
  return name && position === index ? name : `arg${index}`;
}
