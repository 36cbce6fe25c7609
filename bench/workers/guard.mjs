import assert from 'node:assert/strict';
import { Reflector } from '@nestjs/core';
import { marker } from 'biwrap';
import { optionsFor } from 'biwrap/nestjs';
import { BATCH, cycle, report } from './timing.mjs';

const [name, where] = process.argv.slice(2);
const Weight = marker({ defaults: { weight: 1 } });
const names = Array.from({ length: 20 }, (_, i) => `route${i}`);

class Controller {}
const { prototype } = Controller;
for (const key of names) {
  const descriptor = { value: { [key]() {} }[key], writable: true, configurable: true };
  // As Nest's @Get leaves it.
  Reflect.defineMetadata('path', '/', descriptor.value);
  Object.defineProperty(prototype, key, descriptor);
  if (where === 'handler') Weight(prototype, key, descriptor);
}
if (where === 'class') Weight(Controller);

const contexts = cycle(
  names
    .map((key) => prototype[key])
    .map((handler) => ({ getHandler: () => handler, getClass: () => Controller })),
);
const reflector = new Reflector();
const read = {
  getAllAndOverride: (context) =>
    reflector.getAllAndOverride(Weight, [context.getHandler(), context.getClass()]),
  optionsFor: (context) => optionsFor(Weight, context),
  allOptionsOf: (context) => Weight.allOptionsOf(context.getClass(), context.getHandler())[0],
}[name];

function batch() {
  let sum = 0;
  for (let i = 0; i < BATCH; i++) sum += read(contexts[i]).weight;
  return sum;
}

assert.equal(batch(), BATCH);
await report(batch);
