import { type Fn, sourceOf } from '../checks/values.js';
import { tokensOf } from './tokens.js';

export interface Parameter {
  /** A destructured parameter has none. */
  readonly name: string | undefined;
  readonly rest: boolean;
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Reads the parameters from the function's source, so a bound or native function seems to have none. */
export function parametersOf(fn: Fn): Parameter[] {
  // The tokens that stand directly in the parameter list, split at its commas.
  let parameters: string[][] | undefined;
  let previous = '';
  for (const { text, depth } of tokensOf(sourceOf(fn))) {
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

/** The parameter that takes the argument at `index`. */
export function parameterAt(parameters: readonly Parameter[], index: number): Parameter | undefined {
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.rest ? last : undefined);
}

/** What to call the argument at `index`: `id`, `ids[2]` within a rest parameter, or else `arg0`. */
export function argumentName(parameters: readonly Parameter[], index: number): string {
  const { name, rest } = parameterAt(parameters, index) ?? {};
  if (!name) return `arg${index}`;
  return rest ? `${name}[${index - (parameters.length - 1)}]` : name;
}

/**
 * The names that a minifier gives: one to three characters. `id` is more likely the author's, and so is a
 * word of three small letters.
 */
const SHORTENED = /^(?!id$|[a-z]{3}$).{1,3}$/;

/**
 * Whether a minifier may have renamed the parameters, so that their names say nothing. Short names alone
 * don't tell, as in `add(a, b)`, and nor does a lack of spaces, since tsx drops those and keeps the names.
 */
export function isMinified(fn: Fn): boolean {
  const names = parametersOf(fn).flatMap(({ name }) => name ?? []);
  return (names.length === 0 || names.some((name) => SHORTENED.test(name))) && !hasLayout(sourceOf(fn));
}

/** Looks for a space that only a person or a formatter would write, up to the first token of the body. */
function hasLayout(source: string): boolean {
  let previous = '';
  let isInBody = false;
  for (const { text, depth, isSpaced } of tokensOf(source)) {
    if (isSpaced && [previous, text].some((each) => /^(,|\{|=>)$/.test(each))) return true;
    if (isInBody && text !== '{') return false;
    isInBody ||= depth === 0 && (text === '{' || text === '=>');
    previous = text;
  }
  return false;
}
