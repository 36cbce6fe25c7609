import { isFunction } from '../checks/values.js';
import { decorateMethods } from './class-methods.js';
import { type Definition, leadingFunctionHint } from './definition.js';
import { refusal } from './errors.js';
import type { Form } from './forms.js';
import { resolveOptions } from './options.js';
import { placementOf } from './protocols/choose.js';
import type { Refuse, Wrap } from './protocols/placement.js';
import { checkPolyfill } from './records/polyfill.js';
import { recordOnFunction, recordOnMember, SKIP } from './records/uses.js';
import type { Site } from './site.js';
import { wrapFunction } from './wrap-function.js';

/** One use of a decorator: check the site, resolve the options, wrap, and record. */
export function decorateSite(
  definition: Definition,
  given: readonly unknown[],
  form: Form,
  args: readonly unknown[],
): unknown {
  checkPolyfill();
  const { key } = definition;
  const placement = placementOf(form, args, definition);
  const [site] = placement.sites;
  const refuse: Refuse = (problem) => refusal('UNSUPPORTED_SITE', problem, definition, site);
  // `accessor` turns a field into a getter and a setter, which can be wrapped.
  const fieldHint =
    site.kind === 'field' && !site.static && definition.on.includes('setter')
      ? ' Or write "accessor" before it.'
      : '';
  for (const each of placement.sites) {
    const problem = siteProblem(definition, each);
    if (problem) throw refuse(problem + fieldHint);
  }
  const obstacle = definition.wrapper && placement.wrappingProblem?.();
  if (obstacle) throw refuse(obstacle);
  const options = resolveOptions(definition, given, site);
  if (site.kind === 'class' && definition.onClass === 'methods') {
    definition.review?.(definition.name, options, site);
    return decorateMethods(definition, options, site);
  }

  const parts = definition.partsFor?.(options, site);
  const wrapAndRecord: Wrap = (value, site, home) => {
    // The site is a field that holds no function, or an instance field, whose value a legacy decorator never
    // sees.
    if (!isFunction(value)) throw refuse(`it can't reach a function here. Use a method.${fieldHint}`);
    definition.review?.(definition.name, options, site, value);
    const result = wrapFunction(definition, value, options, site, home);
    // The record goes on the function. One that was not replaced may be in the fields of many objects, so its
    // record must not name a home, which would keep each of them alive.
    const use = { key, site, options, home: result === value ? undefined : home };
    if (site.kind !== 'parameter') recordOnFunction(use, result);
    return result;
  };

  let result: unknown;
  if (parts) result = parts(form, args, (fn) => recordOnFunction({ key, site, options }, fn));
  // A marker has no use for a field's value, so it can stand on a field where a wrapper can't.
  else if (definition.wrapper || site.kind !== 'field') result = placement.replace(wrapAndRecord);
  const descriptor = key === SKIP ? (args[2] as PropertyDescriptor | undefined) : undefined;
  placement.withHolder?.((holder) => {
    for (const site of placement.sites) recordOnMember({ key, site, options, descriptor }, holder);
  }, refuse);
  return result;
}

function siteProblem(definition: Definition, site: Site): string | undefined {
  const { on, pair = 'both', positional } = definition;
  const { kind } = site;
  if (!on.includes(kind)) {
    const hint = positional[0] ? leadingFunctionHint(definition, site) : '';
    return `it can't go on a ${kind}. Use it on: ${on.join(', ')}.${hint}`;
  }
  if ((kind === 'getter' || kind === 'setter') && pair !== 'both' && pair !== kind) {
    return `with pair: '${pair}' it can't go on a ${kind}. Put it on the ${pair}.`;
  }
  return undefined;
}
