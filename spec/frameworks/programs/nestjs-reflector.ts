// Builds each random set of controllers twice, with SetMetadata and with biwrap, and asks both for every route's role.
import assert from 'node:assert/strict';
import { applyDecorators, Get, SetMetadata } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { around, marker } from 'biwrap';
import { optionsFor } from 'biwrap/nestjs';
import fc from 'fast-check';
import { check } from './check.js';

const KEY = 'biwrap role';
const ROUTES = ['a', 'b', 'async'];
const Role = marker({ key: KEY });
const Through = around((call) => call.proceed());
const route = fc.constantFrom(...ROUTES);

/** Each value of `methods`, with the routes that it picks. */
const FILTERS = [
  [undefined, ROUTES],
  ['async', ['async']],
  [(fn) => Reflect.hasMetadata('path', fn), ROUTES],
  [(_fn, { name }) => name === 'b', ['b']],
] as const;

/** A decorator's possible values, and each way to declare it, with the arguments that then give a value. */
interface Kind {
  values: string[];
  declarations: [config: object, argumentsFor: (role: string) => unknown[]][];
}
const CLOSING: Kind = {
  values: ['user', 'admin', 'owner'],
  declarations: [
    [{ defaults: { role: '' }, positional: ['role'] }, (role) => [role]],
    [{ required: ['role'], types: {}, validate() {} }, (role) => [{ role }]],
    [{ required: ['role'], positional: ['role'], named: false, leadingFunction: 'option' }, (role) => [role]],
  ],
};
// Like @Public, it takes no option, so all its uses look alike.
const OPENING: Kind = { values: ['anyone'], declarations: [[{}, () => []]] };

const useOf = ({ values, declarations }: Kind) =>
  fc
    .record({
      role: fc.constantFrom(...values),
      make: fc.constantFrom<any>(marker, marker, (config) => around((call) => call.proceed(), config)),
      declaration: fc.constantFrom(...declarations),
      reach: fc.option(fc.record({ filter: fc.constantFrom(...FILTERS), inherited: fc.boolean() })),
      others: fc.record(
        {
          name: fc.constant('Role'),
          on: fc.constant(['class', 'method', 'getter', 'setter']),
          pair: fc.constantFrom('getter', 'setter', 'both'),
          per: fc.constant('member'),
        },
        { requiredKeys: [] },
      ),
    })
    .map(({ role, make, declaration: [declared, argumentsFor], reach, others }) => {
      const [methods, picked] = reach?.filter ?? FILTERS[0];
      const onClass = reach && { onClass: 'methods', methods, inherited: reach.inherited };
      const decorator = make({ key: KEY, ...declared, ...onClass, ...others })(...argumentsFor(role));
      return { role, picked, decorator };
    });

// Each use is a pair: a decorator by hand, and the same with biwrap.
const nothing = () => {};
const onMethodOf = (kind: Kind) =>
  fc.oneof(
    useOf(kind).map(({ role, decorator }) => [SetMetadata('role', role), decorator]),
    fc.constant([SetMetadata('skip', true), Role.skip]),
    fc.constant([nothing, Through]),
  );
const onClassOf = (kind: Kind, named: boolean) =>
  fc.oneof(
    {
      weight: 3,
      arbitrary: useOf(kind).map(({ role, picked, decorator }) => [roleOnClass(role, picked), decorator]),
    },
    fc
      .record({ inherited: fc.boolean(), methods: fc.constantFrom(...FILTERS.map(([methods]) => methods)) })
      .map((config) => [nothing, Through.with({}, config)]),
    fc
      .tuple(route, fc.array(onMethodOf(kind), { maxLength: 1 }))
      .map(([name, uses]) => [0, 1].map((side) => mixin(name, uses, side, named))),
  );

/** Nest has no `methods`, so each picked route gets a key of its own. */
function roleOnClass(role, picked) {
  return applyDecorators(...['role', ...picked].map((key) => SetMetadata(key, role)));
}

function declare(prototype, name, uses, side, named) {
  const value = name === 'async' ? async () => {} : () => {};
  if (named) Object.defineProperty(value, 'name', { value: name });
  const descriptor = { value, writable: true, configurable: true };
  Object.defineProperty(prototype, name, descriptor);
  const decorators = [...uses.map((pair) => pair[side]), Get(name)];
  Object.defineProperty(prototype, name, Reflect.decorate(decorators, prototype, name, descriptor));
}

/** Puts another class's method on the class, in place of any that it has. */
function mixin(name, uses, side, named) {
  return (Class) => {
    class Mixin {}
    declare(Mixin.prototype, name, uses, side, named);
    Class.prototype[name] = Mixin.prototype[name];
  };
}

const shapeOf = (kind: Kind, named: boolean) =>
  fc.record({
    parent: fc.nat(),
    onClass: fc.array(onClassOf(kind, named), { maxLength: 3 }),
    methods: fc.dictionary(route, fc.array(onMethodOf(kind), { maxLength: 3 })),
  });

function answers(shapes, side: 0 | 1, named: boolean, read) {
  const classes: any[] = [class {}];
  for (const { parent, onClass, methods } of shapes) {
    const Class = class extends classes[parent % classes.length] {};
    for (const [name, uses] of Object.entries(methods)) declare(Class.prototype, name, uses, side, named);
    const decorators = onClass.map((pair) => pair[side]);
    classes.push(Reflect.decorate(decorators, Class));
  }
  return classes.map((Class) =>
    ROUTES.filter((name) => name in Class.prototype).map((name) => read(Class, Class.prototype[name], name)),
  );
}

/** The copy that a tracer gives a guard. nestjs-traced.ts checks that OpenTelemetry's own is like this. */
function traced(handler) {
  const copy = Object.defineProperty(() => {}, 'name', { value: handler.name });
  for (const key of Reflect.getMetadataKeys(handler))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, handler), copy);
  return copy;
}
const bound = (handler) => handler.bind({});

const reflector = new Reflector();

function byNest(Class, handler, keyOnClass) {
  if (reflector.get('skip', handler)) return reflector.get('role', handler);
  return reflector.get('role', handler) ?? reflector.get(keyOnClass, Class);
}

function byBiwrap(Class, handler) {
  const options: any = optionsFor(Role, { getClass: () => Class, getHandler: () => handler });
  return options && (options.role ?? 'anyone');
}

function compare(kind: Kind, { named, numRuns }, expected, actual) {
  fc.assert(
    fc.property(fc.array(shapeOf(kind, named), { minLength: 1, maxLength: 6 }), (shapes) => {
      assert.deepEqual(answers(shapes, 1, named, actual), answers(shapes, 0, named, expected));
    }),
    { seed: 20261220, numRuns },
  );
}

// The methods have no names here, so a bound handler can't be identified, and gets its class's role.
check("on every route of any hierarchy, optionsFor gives what Nest's Reflector gives by hand", () => {
  compare(
    CLOSING,
    { named: false, numRuns: 2000 },
    (Class, handler, name) => ({
      plain: byNest(Class, handler, name),
      bound: byNest(Class, bound(handler), 'role'),
    }),
    (Class, handler) => ({ plain: byBiwrap(Class, handler), bound: byBiwrap(Class, bound(handler)) }),
  );
});

for (const [does, kind] of Object.entries({ closes: CLOSING, opens: OPENING })) {
  check(`it does so for traced and bound handlers too, with a marker that ${does} a route`, () => {
    compare(
      kind,
      { named: true, numRuns: 500 },
      (Class, handler, name) => ({
        plain: byNest(Class, handler, name),
        traced: byNest(Class, traced(handler), name),
        // `methods` exempts no handler that has lost its method's own use.
        bound: byNest(Class, bound(handler), reflector.get('role', handler) ? 'role' : name),
      }),
      (Class, handler) => ({
        plain: byBiwrap(Class, handler),
        traced: byBiwrap(Class, traced(handler)),
        bound: byBiwrap(Class, bound(handler)),
      }),
    );
  });
}
