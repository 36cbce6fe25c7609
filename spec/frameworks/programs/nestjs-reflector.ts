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
const role = fc.constantFrom('user', 'admin', 'owner');

/** Each value of `methods`, with the routes that it picks. */
const FILTERS = [
  [undefined, ROUTES],
  ['async', ['async']],
  [(fn) => Reflect.hasMetadata('path', fn), ROUTES],
  [(_fn, { name }) => name === 'b', ['b']],
] as const;

/** Each way to declare the option, with the arguments that then give a role. */
const DECLARATIONS = [
  [{ defaults: { role: '' }, positional: ['role'] }, (role) => [role]],
  [{ required: ['role'], types: {}, validate() {} }, (role) => [{ role }]],
  [{ required: ['role'], positional: ['role'], named: false, leadingFunction: 'option' }, (role) => [role]],
] as const;

const use = fc
  .record({
    role,
    make: fc.constantFrom<any>(marker, marker, (config) => around((call) => call.proceed(), config)),
    declaration: fc.constantFrom(...DECLARATIONS),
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
const onMethod = fc.oneof(
  use.map(({ role, decorator }) => [SetMetadata('role', role), decorator]),
  fc.constant([SetMetadata('skip', true), Role.skip]),
  fc.constant([nothing, Through]),
);
const onClass = fc.oneof(
  { weight: 3, arbitrary: use.map(({ role, picked, decorator }) => [roleOnClass(role, picked), decorator]) },
  fc
    .record({ inherited: fc.boolean(), methods: fc.constantFrom(...FILTERS.map(([methods]) => methods)) })
    .map((config) => [nothing, Through.with({}, config)]),
  fc
    .tuple(route, fc.array(onMethod, { maxLength: 1 }))
    .map(([name, uses]) => [0, 1].map((side) => mixin(name, uses, side))),
);

/** Nest has no `methods`, so each picked route gets a key of its own. */
function roleOnClass(role, picked) {
  return applyDecorators(...['role', ...picked].map((key) => SetMetadata(key, role)));
}

function declare(prototype, name, uses, side) {
  const value = name === 'async' ? async () => {} : () => {};
  const descriptor = { value, writable: true, configurable: true };
  Object.defineProperty(prototype, name, descriptor);
  const decorators = [...uses.map((pair) => pair[side]), Get(name)];
  Object.defineProperty(prototype, name, Reflect.decorate(decorators, prototype, name, descriptor));
}

/** Puts another class's method on the class, in place of any that it has. */
function mixin(name, uses, side) {
  return (Class) => {
    class Mixin {}
    declare(Mixin.prototype, name, uses, side);
    Class.prototype[name] = Mixin.prototype[name];
  };
}

const shape = fc.record({
  parent: fc.nat(),
  onClass: fc.array(onClass, { maxLength: 3 }),
  methods: fc.dictionary(route, fc.array(onMethod, { maxLength: 3 })),
});

function answers(shapes, side: 0 | 1, read) {
  const classes: any[] = [class {}];
  for (const { parent, onClass, methods } of shapes) {
    const Class = class extends classes[parent % classes.length] {};
    for (const [name, uses] of Object.entries(methods)) declare(Class.prototype, name, uses, side);
    const decorators = onClass.map((pair) => pair[side]);
    classes.push(Reflect.decorate(decorators, Class));
  }
  return classes.map((Class) =>
    ROUTES.filter((name) => name in Class.prototype).map((name) => ({
      plain: read(Class, Class.prototype[name], name),
      bound: read(Class, Class.prototype[name].bind(new Class()), 'role'),
    })),
  );
}

const reflector = new Reflector();

function byNest(Class, handler, keyOnClass) {
  if (reflector.get('skip', handler)) return reflector.get('role', handler);
  return reflector.get('role', handler) ?? reflector.get(keyOnClass, Class);
}

function byBiwrap(Class, handler) {
  return (optionsFor(Role, { getClass: () => Class, getHandler: () => handler }) as any)?.role;
}

check("on every route of any hierarchy, optionsFor gives what Nest's Reflector gives by hand", () => {
  fc.assert(
    fc.property(fc.array(shape, { minLength: 1, maxLength: 6 }), (shapes) => {
      assert.deepEqual(answers(shapes, 1, byBiwrap), answers(shapes, 0, byNest));
    }),
    { seed: 20261220, numRuns: 2000 },
  );
});
