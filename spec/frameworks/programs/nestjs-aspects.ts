import assert from 'node:assert/strict';
import { Controller, Get, Inject, Injectable, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import type { Call } from 'biwrap';
import { aspect } from 'biwrap/nestjs';
import { check } from './check.js';
import { serve } from './serve.js';

@Injectable()
class Signer {
  name = 'signer';
}

@Injectable()
class SignAspect {
  constructor(readonly signer: Signer) {}
  around(call: Call, { mark }: { mark: string }) {
    return `${call.proceed()}${mark}${this.signer.name}`;
  }
}
const Signed = aspect(SignAspect, { name: 'Signed', defaults: { mark: '/' }, positional: ['mark'] });

@Injectable()
class Letters {
  drafts = 0;
  @Signed write() {
    return 'letter';
  }
}

const testing = (...providers) => Test.createTestingModule({ providers });
const signedBy = (name: string) =>
  testing(Letters, SignAspect, { provide: Signer, useValue: { name } }).compile();

check('an aspect has its services on a controller, a provider and a whole class', async () => {
  @Controller('one')
  class One {
    constructor(private readonly letters: Letters) {}
    @Signed('+') @Get() read() {
      return this.letters.write();
    }
  }
  @Signed
  @Controller('all')
  class All {
    @Get('a') a() {
      return 'a';
    }
    @Get('b') @Signed('!') b() {
      return 'b';
    }
  }
  const responses = await serve(
    [One, All],
    (call) => Promise.all([call('/one'), call('/all/a'), call('/all/b')]),
    [Letters, SignAspect, Signer],
  );
  assert.deepEqual(
    responses.map(([, body]) => body),
    ['letter/signer+signer', 'a/signer', 'b!signer'],
  );
  assert.deepEqual(Signed.optionsOf(All, 'b'), { mark: '!' });
});

for (const [name, scope, expected] of [
  ['a singleton aspect is shared', Scope.DEFAULT, [1, 2, 3]],
  ['a transient aspect belongs to its object', Scope.TRANSIENT, [1, 2, 1]],
] as const) {
  check(name, async () => {
    @Injectable({ scope })
    class Count {
      calls = 0;
      around() {
        return ++this.calls;
      }
    }
    const Counted = aspect(Count);
    class A {
      @Counted run() {}
    }
    class B {
      @Counted run() {}
    }
    const app = await testing(A, B, Count).compile();
    assert.deepEqual([app.get(A).run(), app.get(A).run(), app.get(B).run()], expected);
  });
}

for (const [name, scope] of [
  ['request', Scope.REQUEST],
  ['transient', Scope.TRANSIENT],
] as const) {
  check(`in ${name} scope, 200 overlapping requests each see only their own data`, async () => {
    const ids = Array.from({ length: 200 }, (_, id) => String(id));
    let arrived = 0;
    let release: () => void;
    const allArrived = new Promise<void>((resolve) => (release = resolve));

    @Injectable({ scope })
    class Whose {
      constructor(@Inject(REQUEST) private readonly request) {}
      async around(call: Call) {
        if (++arrived === ids.length) release();
        await allArrived;
        return `${this.request.query.id} ${await call.proceed()}`.trim();
      }
    }
    const Stamped = aspect(Whose);
    @Injectable()
    class Store {
      @Stamped async load() {
        return '';
      }
    }
    @Controller()
    class Pages {
      constructor(private readonly store: Store) {}
      @Get() @Stamped read() {
        return this.store.load();
      }
    }
    const responses = await serve([Pages], (call) => Promise.all(ids.map((id) => call(`/?id=${id}`))), [
      Store,
      Whose,
    ]);
    assert.deepEqual(
      responses,
      ids.map((id) => [200, `${id} ${id}`]),
    );
  });
}

check('overrideProvider replaces the aspect, or its service', async () => {
  const overriding = async (token, value) =>
    (await testing(Letters, SignAspect, Signer).overrideProvider(token).useValue(value).compile())
      .get(Letters)
      .write();
  assert.equal(await overriding(Signer, { name: 'double' }), 'letter/double');
  assert.equal(await overriding(SignAspect, { around: (call: Call) => call.proceed() }), 'letter');
});

check("two apps in one process never see each other's aspects", async () => {
  const apps = [await signedBy('first'), await signedBy('second')];
  assert.deepEqual(
    apps.map((app) => app.get(Letters).write()),
    ['letter/first', 'letter/second'],
  );
});

check('a subclass inherits the aspect, may add to it, and asks nothing of its parent', async () => {
  class Plain {}
  class Inherits extends Letters {}
  class Adds extends Letters {
    @Signed('+') post() {
      return this.write();
    }
  }
  class Decorated extends Plain {
    @Signed post() {}
  }
  const app = await testing(Inherits, Adds, SignAspect, Signer).compile();
  assert.deepEqual(
    [app.get(Inherits).write(), app.get(Adds).post()],
    ['letter/signer', 'letter/signer+signer'],
  );
  assert.ok((await testing(Plain).compile()).get(Plain));
});

check('an unregistered aspect fails at start-up, by name', () =>
  assert.rejects(
    serve([], async () => {}, [Letters]),
    /can't resolve dependencies of the Letters.*SignAspect/s,
  ),
);

check('the injected reference is not in JSON', async () => {
  assert.equal(JSON.stringify((await signedBy('x')).get(Letters)), '{"drafts":0}');
});

check('an object that Nest did not make says how to fix it', () => {
  assert.throws(() => new Letters().write(), {
    code: 'NOT_INJECTED',
    message: /^@Signed on Letters.write: this object has no SignAspect. Let Nest make the object/,
  });
});

check('what no container can inject into is refused at decoration', () => {
  const refused = { code: 'UNSUPPORTED_SITE', message: /Use an instance method/ };
  assert.throws(() => {
    class Statics {
      @Signed static run() {}
    }
  }, refused);
  assert.throws(() => (Signed as any)(() => {}), refused);
  assert.throws(() => aspect(Signer as any), {
    code: 'INVALID_CONFIG',
    message: /^@Signer: pass a class with an around/,
  });
  assert.throws(() => aspect(SignAspect, { defaults: { mark: '' }, onClass: 'self' as never }), {
    code: 'INVALID_CONFIG',
  });
});

const passThrough = { around: (call: Call) => call.proceed() };

check('connect gives an object its aspect by hand: for a test, useFactory and useValue', async () => {
  const factory = (aspect: SignAspect) => Signed.connect(new Letters(), aspect);
  const app = await testing(
    SignAspect,
    Signer,
    { provide: 'made', useFactory: factory, inject: [SignAspect] },
    { provide: 'given', useValue: Signed.with({}).connect(new Letters(), passThrough) },
  ).compile();
  const frozen = Signed.connect(Object.freeze(new Letters()), passThrough);
  assert.deepEqual(
    [app.get('made').write(), app.get('given').write(), frozen.write()],
    ['letter/signer', 'letter', 'letter'],
  );
  assert.equal(JSON.stringify(app.get('made')), '{"drafts":0}');
  for (const [object, aspect] of [
    [Letters, passThrough],
    [new Letters(), {}],
  ] as any) {
    assert.throws(() => Signed.connect(object, aspect), { code: 'INVALID_OPTION' });
  }
});

check("useMocker's mock erases the method, unless it passes through", async () => {
  const write = async (mock) =>
    (
      await testing(Letters)
        .useMocker(() => mock)
        .compile()
    )
      .get(Letters)
      .write();
  assert.deepEqual([await write({ around() {} }), await write(passThrough)], [undefined, 'letter']);
  await assert.rejects(write({}), {
    code: 'NOT_INJECTED',
    message: /^@Signed on Letters.write: .*SignAspect has no around method.*call.proceed\(\)/,
  });
});

check('with inherited: true, the subclass gets the aspect and the base class does not', async () => {
  class Base {
    write() {
      return 'base';
    }
  }
  @Signed.with({}, { inherited: true })
  class Sub extends Base {}
  const app = await testing(Base, Sub, SignAspect, Signer).compile();
  assert.deepEqual([app.get(Base).write(), app.get(Sub).write()], ['base', 'base/signer']);
});

check(
  'beside a request-scoped constructor parameter, Nest looks for no property until the first request',
  async () => {
    @Injectable({ scope: Scope.REQUEST })
    class Session {}
    @Controller()
    class Pages {
      constructor(readonly session: Session) {}
      @Get() @Signed read() {}
    }
    assert.equal((await serve([Pages], (call) => call('/'), [Session]))[0], 500);
  },
);
