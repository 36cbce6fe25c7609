import { do_not_optimize as keep, measure } from 'mitata';
import * as factories from '../.scratch/classes.mjs';

export const BATCH = 10_000;

/** One object of each of `count` classes whose `run` method has the decorator. */
export async function decoratedObjects(decorator, count, flavour = 'sync') {
  const classes = factories[flavour].slice(0, count).map((define) => define(decorator));
  return decorator.instantiate?.(classes) ?? classes.map((Class) => new Class());
}

/** Fills a batch in turns from `items`, so that the timed loop needs no division. */
export const cycle = (items) => Array.from({ length: BATCH }, (_, i) => items[i % items.length]);

/** Prints the time of one operation in the fastest batch. Other load on the machine only ever adds time. */
export async function report(batch, operations = BATCH) {
  const first = batch();
  const isAsync = first instanceof Promise;
  await first;
  const run = isAsync ? async () => keep(await batch()) : () => keep(batch());
  const { min } = await measure(run, { min_cpu_time: 300e6, batch_threshold: 0 });
  console.log(JSON.stringify({ ns: min / operations }));
}
