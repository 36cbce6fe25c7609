import assert from 'node:assert/strict';
import { biwrap } from 'biwrap';
import { heapUsed } from './heap-used.mjs';

const [name, members, temperature] = process.argv.slice(2);
const PER_CLASS = 10;
const KEY = Symbol('options');
const defaults = { label: 'none', level: 1 };
const wrap = (fn) =>
  function (...args) {
    return fn.apply(this, args);
  };

const byHand = (given) => (target, key, descriptor) => {
  const options = { ...defaults, ...given };
  const fn = descriptor.value;
  const replacement = wrap(fn);
  Object.defineProperty(replacement, 'name', { value: fn.name });
  Object.defineProperty(replacement, 'length', { value: fn.length });
  for (const entry of Reflect.getMetadataKeys(fn))
    Reflect.defineMetadata(entry, Reflect.getMetadata(entry, fn), replacement);
  Reflect.defineMetadata(KEY, options, replacement);
  Reflect.defineMetadata(KEY, options, target, key);
  descriptor.value = replacement;
};
const Decorator = name === 'biwrap' ? biwrap(wrap, { defaults, key: KEY }) : byHand;

const keys = Array.from({ length: PER_CLASS }, (_, i) => `method${i}`);
const makePrototypes = () =>
  Array.from({ length: Number(members) / PER_CLASS }, () => {
    const { prototype } = class {};
    for (const key of keys) {
      const value = {
        [key](argument) {
          return argument;
        },
      }[key];
      // As Nest's @Get leaves it.
      Reflect.defineMetadata('path', '/', value);
      Reflect.defineMetadata('method', 0, value);
      Object.defineProperty(prototype, key, { value, writable: true, configurable: true });
    }
    return prototype;
  });

function decorateAll() {
  const prototypes = makePrototypes();
  const heapBefore = heapUsed();
  const start = performance.now();
  for (const prototype of prototypes) {
    for (const key of keys) {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
      Object.defineProperty(
        prototype,
        key,
        Reflect.decorate([Decorator({ label: key })], prototype, key, descriptor),
      );
    }
  }
  const ns = ((performance.now() - start) * 1e6) / members;
  const bytes = (heapUsed() - heapBefore) / members;

  const { method0 } = prototypes.at(-1);
  assert.deepEqual(
    [method0.name, Reflect.getMetadata('path', method0), Reflect.getMetadata(KEY, method0).label],
    ['method0', '/', 'method0'],
  );
  return { ns, bytes };
}

// A cold pass includes compiling the decorator's code and growing the heap, as an app's start does.
const passes = Array.from({ length: temperature === 'cold' ? 1 : 5 }, decorateAll);
console.log(JSON.stringify({ ns: Math.min(...passes.map(({ ns }) => ns)), bytes: passes[0].bytes }));
