import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { biwrap, type Call } from 'biwrap';
import { createQueue, Queued } from 'biwrap/decorators';
import { aspect } from 'biwrap/inversify';
import { Container, inject, injectable, injectFromBase, injectFromHierarchy } from 'inversify';
import { check } from './check.js';

let made = 0;

@injectable()
class SignAspect {
  readonly serial = ++made;
  constructor(@inject('signer') readonly signer: string) {}
  around(call: Call, { serial }: { serial: boolean }) {
    return serial ? this.serial : `${call.proceed()}/${this.signer}`;
  }
}
const Signed = aspect(SignAspect, { name: 'Signed', defaults: { serial: false } });

@Signed
@injectable()
class Letters {
  drafts = 0;
  write() {
    return 'letter';
  }
  @Signed({ serial: true }) aspectSerial() {
    return 0;
  }
}

function containerOf(signer: string, ...classes) {
  const container = new Container();
  container.bind('signer').toConstantValue(signer);
  for (const Class of classes) container.bind(Class).toSelf();
  return container;
}

check("two containers never see each other's aspects", () => {
  const objects = ['first', 'second'].map((signer) => containerOf(signer, Letters, SignAspect).get(Letters));
  assert.deepEqual(
    objects.map((letters) => letters.write()),
    ['letter/first', 'letter/second'],
  );
});

for (const [scope, distinct] of [
  ['inSingletonScope', 1],
  ['inRequestScope', 2],
  ['inTransientScope', 4],
] as const) {
  check(`${scope} makes ${distinct} of the aspect for two resolutions of two objects`, () => {
    @injectable()
    class Office {
      constructor(
        @inject(Letters) readonly a: Letters,
        @inject(Letters) readonly b: Letters,
      ) {}
    }
    const container = containerOf('x', Letters, Office);
    container.bind(SignAspect).toSelf()[scope]();
    const serials = [container.get(Office), container.get(Office)].flatMap(({ a, b }) => [
      a.aspectSerial(),
      b.aspectSerial(),
    ]);
    assert.equal(new Set(serials).size, distinct);
  });
}

check('200 overlapping child containers each see only their own data, and the parent its own', async () => {
  const parent = containerOf('parent', Letters, SignAspect);
  const ids = Array.from({ length: 200 }, (_, id) => String(id));
  const objects = await Promise.all(
    ids.map((id) => {
      const child = new Container({ parent });
      child.bind('signer').toDynamicValue(async () => id);
      return child.getAsync(Letters);
    }),
  );
  assert.deepEqual(
    objects.map((letters) => letters.write()),
    ids.map((id) => `letter/${id}`),
  );
  assert.equal(parent.get(Letters).write(), 'letter/parent');
});

check('a test can bind a double', () => {
  const container = containerOf('x', Letters);
  container.bind<unknown>(SignAspect).toConstantValue({ around: () => 'double' });
  assert.equal(container.get(Letters).write(), 'double');
});

check('a subclass works with @injectFromBase or a use of its own, and otherwise is told so', () => {
  @injectable()
  @injectFromBase()
  class Asks extends Letters {}
  @injectable()
  class Uses extends Letters {
    @Signed post() {
      return this.write();
    }
  }
  @injectable()
  @injectFromBase()
  class Both extends Letters {
    @Signed post() {
      return this.write();
    }
  }
  @injectable()
  class Silent extends Letters {}
  const container = containerOf('x', SignAspect, Asks, Uses, Both, Silent);
  assert.deepEqual(
    [container.get(Asks).write(), container.get(Uses).post(), container.get(Both).post()],
    ['letter/x', 'letter/x/x', 'letter/x/x'],
  );
  assert.throws(() => container.get(Silent).write(), {
    code: 'NOT_INJECTED',
    message: /A subclass needs @injectFromBase\(\)/,
  });
});

@injectable()
class Child extends Letters {}

check('a grandchild for which @injectFromBase is not enough is told of @injectFromHierarchy', () => {
  @injectable()
  @injectFromBase()
  class Grandchild extends Child {}
  assert.throws(() => containerOf('x', SignAspect, Grandchild).get(Grandchild).write(), {
    code: 'NOT_INJECTED',
    message: /@injectFromHierarchy\(\)/,
  });
});

check('a grandchild works with @injectFromHierarchy', () => {
  @injectable()
  @injectFromHierarchy()
  class Grandchild extends Child {}
  assert.equal(containerOf('x', SignAspect, Grandchild).get(Grandchild).write(), 'letter/x');
});

check('an unbound aspect fails when the object is resolved, by name', () => {
  assert.throws(() => containerOf('x', Letters).get(Letters), /SignAspect/);
});

check('the injected reference is not in JSON', () => {
  assert.equal(JSON.stringify(containerOf('x', Letters, SignAspect).get(Letters)), '{"drafts":0}');
});

check('an object that no container made says how to fix it', () => {
  assert.throws(() => new Letters().write(), {
    code: 'NOT_INJECTED',
    message: /Get the object from the container/,
  });
});

check("a subclass from onClass: 'self' keeps its injections, in either order", () => {
  const Extended = biwrap(
    (Base) =>
      class extends Base {
        extended = true;
      },
    { onClass: 'self' },
  );
  @Extended
  @injectable()
  class Outer {
    constructor(@inject('signer') readonly signer: string) {}
  }
  @injectable()
  @Extended
  class Inner {
    constructor(@inject('signer') readonly signer: string) {}
  }
  const container = containerOf('x', Outer, Inner);
  for (const Class of [Outer, Inner])
    assert.deepEqual({ ...container.get(Class) }, { signer: 'x', extended: true });
});

check('two decorators made from one aspect class may share a class', () => {
  const Numbered = aspect(SignAspect, { defaults: { serial: true } });
  @injectable()
  class Parcels {
    @Signed send() {
      return 'parcel';
    }
    @Numbered aspectSerial() {
      return 0;
    }
  }
  const parcels = containerOf('x', Parcels, SignAspect).get(Parcels);
  assert.deepEqual([parcels.send(), parcels.aspectSerial()], ['parcel/x', made]);
});

check('an aspect on a class may stand above @injectFromBase when the base has it too', () => {
  @injectable()
  @injectFromBase()
  class Middle extends Letters {}
  @Signed
  @injectable()
  @injectFromBase()
  class Parcels extends Middle {
    send() {
      return this.write();
    }
  }
  assert.equal(containerOf('x', Parcels, SignAspect).get(Parcels).send(), 'letter/x/x');
});

check('connect serves toDynamicValue', () => {
  const container = containerOf('x', SignAspect);
  container.bind(Letters).toDynamicValue((context) => Signed.connect(new Letters(), context.get(SignAspect)));
  assert.equal(container.get(Letters).write(), 'letter/x');
});

check('an aspect on a subclass with no method of its own does not replace @injectFromBase', () => {
  @Signed
  @injectable()
  class Empty extends Letters {}
  assert.throws(() => containerOf('x', Empty, SignAspect).get(Empty).write(), {
    code: 'NOT_INJECTED',
    message: /A subclass needs @injectFromBase\(\)/,
  });
});

/** Each of ten overlapping deposits gets its service from the container. */
async function balanceUnder(Lock: MethodDecorator, isSingleton = false) {
  let balance = 0;
  @injectable()
  class Bank {
    @Lock async deposit() {
      const read = balance;
      await nextTurn();
      balance = read + 1;
    }
  }
  const container = new Container();
  const binding = container.bind(Bank).toSelf();
  if (isSingleton) binding.inSingletonScope();
  await Promise.all(Array.from({ length: 10 }, () => container.get(Bank).deposit()));
  return balance;
}

check('in the default scope, ten deposits under Queued lose updates', async () => {
  assert.equal(await balanceUnder(Queued() as MethodDecorator), 1);
});

check('they lose none in a queue from createQueue', async () => {
  assert.equal(await balanceUnder(createQueue().Queued() as MethodDecorator), 10);
});

check('they lose none under Queued in singleton scope', async () => {
  assert.equal(await balanceUnder(Queued() as MethodDecorator, true), 10);
});

check('an async method rejects with NOT_INJECTED, so that its catch is told', async () => {
  class Parcels {
    @Signed async send() {}
  }
  await assert.rejects(new Parcels().send(), { code: 'NOT_INJECTED' });
});
