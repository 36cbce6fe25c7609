// The promise of the Nest page's guard, on generated controllers and resolvers: each class either fails the
// check, or answers as it does without its hand-written wrappers and bindings. A sound class never fails.
import assert from 'node:assert/strict';
import { Controller, Get, Injectable, Module, Scope } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Query, Resolver } from '@nestjs/graphql';
import { around } from 'biwrap';
import fc from 'fast-check';
import { check } from './check.js';
import { Login } from './login.js';
import { graphql, post } from './nest-transports.js';
import { Public, Role, Roles, RolesModule } from './nestjs-Roles.js';
import { serve } from './serve.js';
import { Anonymous, copying, copyMetadata, Dropping, Inheriting, named } from './wrappers.js';

const SEED = 160;
const NAMES = ['first', 'second', 'third'];
const CALLERS = ['anonymous', 'editor', 'admin'];
const Traced = around((call) => call.proceed(), { inherited: true });

const RULES = { admin: Roles(Role.Admin), editor: Roles(Role.Editor), public: Public(), skip: Roles.skip() };
const KEEPING = { biwrap: Traced(), copyingAll: copying() };
const LOSING = {
  dropping: Dropping,
  anonymous: Anonymous,
  namedAsSibling: named('first'),
  copyingKeys: copying((key) => key === Roles.KEY || key === Public.KEY),
  copyingOthers: copying((key) => key !== Roles.KEY),
  inheriting: Inheriting,
};
const DECORATORS = { ...RULES, ...KEEPING, ...LOSING };

const oneOf = (table: object) => fc.constantFrom(...Object.keys(table));
const rarely = <T>(value: fc.Arbitrary<T>, otherwise: T, odds: number) =>
  fc.oneof({ arbitrary: fc.constant(otherwise), weight: odds }, { arbitrary: value, weight: 1 });
const stackOf = (entry: fc.Arbitrary<string>) => fc.array(entry, { maxLength: 2 });
const wrapperName = oneOf({ ...KEEPING, ...LOSING });

/** A method's decorators from the top down. Most have their rules on top, so that many classes are sound. */
const stack = fc
  .tuple(
    stackOf(wrapperName),
    stackOf(oneOf(RULES)),
    stackOf(wrapperName),
    rarely(stackOf(oneOf(RULES)), [], 5),
  )
  .chain(([top, ...rest]) => rarely(fc.constant(top), [], 5).map((above) => [above, ...rest].flat()));

/** One class of a line of inheritance. A method without a stack is inherited. */
const level = (method: fc.Arbitrary<string[] | undefined>) =>
  fc.record({
    methods: fc.tuple(...NAMES.map(() => method)),
    roles: fc.constantFrom(undefined, [Role.Admin], [Role.Admin, Role.Editor], [Role.Admin, Role.Editor]),
    borrows: rarely(fc.constant(true), false, 3),
  });

const plan = fc.record({
  base: level(stack),
  subclasses: fc.array(level(rarely<string[] | undefined>(stack, undefined, 2)), { maxLength: 2 }),
  bound: rarely<string | undefined>(fc.constantFrom(...NAMES), undefined, 2),
  binding: fc.constantFrom('bind', 'arrow', 'copy'),
  isScoped: fc.boolean(),
});
type Plan = typeof plan extends fc.Arbitrary<infer Value> ? Value : never;

/** Says from the plan alone that no rule is hidden, bound or left off an override. */
function isSound({ base, subclasses, bound, binding }: Plan) {
  const hasRule = (stack: string[]) => stack.some((each) => each in RULES);
  return NAMES.every((name, index) => {
    const versions = [base, ...subclasses].map(({ methods }) => methods[index]).filter((each) => !!each);
    const own = versions.at(-1)!;
    if (!hasRule(own)) return !versions.some(hasRule);
    const isHidden = own.some((each, position) => each in LOSING && hasRule(own.slice(position)));
    return !isHidden && (bound !== name || binding === 'copy');
  });
}

/** Makes the plan's class, or else its twin with no hand-written wrapper and no binding. */
function classOf(plan: Plan, id: string, kind: 'controller' | 'resolver', isPlain: boolean) {
  let Class: any = class {
    constructor() {
      if (isPlain || !plan.bound) return;
      const method = this[plan.bound];
      this[plan.bound] = plan.binding === 'arrow' ? () => method.call(this) : method.bind(this);
      if (plan.binding === 'copy') copyMetadata(this[plan.bound], method);
    }
  };
  for (const { methods, roles, borrows } of [plan.base, ...plan.subclasses]) {
    Class = class extends Class {};
    Object.defineProperty(Class, 'name', { value: id });
    for (const [index, name] of NAMES.entries()) {
      const stack = methods[index]?.filter((each) => !isPlain || each in RULES);
      if (!stack) continue;
      const descriptor = Object.getOwnPropertyDescriptor({ [name]: () => 'ran' }, name)!;
      Object.defineProperty(Class.prototype, name, descriptor);
      const Route = kind === 'controller' ? Get(name) : Query(() => String, { name: `${id}_${name}` });
      const decorators = [Route, ...stack.map((each) => DECORATORS[each])];
      Object.defineProperty(
        Class.prototype,
        name,
        Reflect.decorate(decorators, Class.prototype, name, descriptor),
      );
    }
    if (roles) Roles({ roles: [...roles] })(Class);
    // Nest 12 drops a query from the schema once a subclass has wrapped it.
    if (borrows && kind === 'controller') Traced()(Class);
  }
  const scope = plan.isScoped ? Scope.REQUEST : Scope.DEFAULT;
  const top = kind === 'controller' ? [Controller({ path: id, scope })] : [Injectable({ scope }), Resolver()];
  return Reflect.decorate(top as ClassDecorator[], Class);
}

/** The ids of the classes for which the guard's check stops an app. */
async function refusedAtStart(metadata: object): Promise<Set<string>> {
  @Module({ imports: [RolesModule], ...metadata })
  class App {}
  const error = await NestFactory.createApplicationContext(App, { logger: false, abortOnError: false }).then(
    () => assert.fail('the app started'),
    (error) => error,
  );
  assert.equal(error.code, 'UNSUPPORTED_SITE');
  return new Set(error.message.match(/(?<=^- )\w+/gm));
}

const FAILED = 'failed the check';
const tellingFailures = {
  catch(error, host) {
    const answer = error.code === 'UNSUPPORTED_SITE' ? FAILED : error.message;
    host.switchToHttp().getResponse().send(answer);
  },
};

const KINDS = {
  controller: {
    count: 300,
    serve: (classes, use) =>
      serve(classes, use, [], [Login, RolesModule], {
        prepare: (app) => app.useGlobalFilters(tellingFailures),
      }),
    ask: async (call, id: string, name: string, role: string) =>
      (await call(`/${id}/${name}`, { headers: { role } }))[1],
  },
  resolver: {
    count: 60,
    serve: (classes, use) => serve([], use, classes, [Login, RolesModule, graphql()]),
    async ask(call, id: string, name: string, role: string) {
      const [, body] = await call('/graphql', post({ query: `{ answer: ${id}_${name} }` }, { role }));
      const { data, errors } = JSON.parse(body);
      return data?.answer ?? (errors[0].message.startsWith('checkMarkers') ? FAILED : errors[0].message);
    },
  },
};

for (const kind of ['controller', 'resolver'] as const) {
  check(
    `each generated ${kind} fails the check or answers as its plain twin, and each sound one starts`,
    async () => {
      const { count, serve, ask } = KINDS[kind];
      const cases = fc.sample(plan, { seed: SEED, numRuns: count }).map((plan, index) => {
        const id = `${kind}${index}`;
        return { plan, id, Class: classOf(plan, id, kind, false), about: `${id}: ${JSON.stringify(plan)}` };
      });

      const classes = cases.map(({ Class }) => Class);
      const refused = await refusedAtStart(
        kind === 'controller' ? { controllers: classes } : { providers: classes },
      );
      for (const { plan, id, about } of cases)
        assert.ok(!refused.has(id) || !isSound(plan), `refused ${about}`);

      const started = cases.filter(({ id }) => !refused.has(id));
      const twins = started.map(({ plan, id }) => classOf(plan, `${id}Twin`, kind, true));
      const seen = new Set<string>();
      await serve([...started.map(({ Class }) => Class), ...twins], async (call) => {
        const answersOf = (id: string) =>
          Promise.all(NAMES.flatMap((name) => CALLERS.map((role) => ask(call, id, name, role))));
        for (const { plan, id, about } of started) {
          const answers = await answersOf(id);
          for (const answer of answers) seen.add(answer);
          if (answers.every((answer) => answer === FAILED))
            assert.ok(plan.isScoped && !isSound(plan), `failed ${about}`);
          else assert.deepEqual(answers, await answersOf(`${id}Twin`), `answered otherwise, ${about}`);
        }
      });

      // The sample is of use only if it has plenty of each outcome.
      assert.ok(
        refused.size > count / 5 && started.length > count / 5,
        `${refused.size} of ${count} were refused`,
      );
      assert.deepEqual([...seen].sort(), ['Forbidden resource', FAILED, 'ran']);
    },
  );
}
