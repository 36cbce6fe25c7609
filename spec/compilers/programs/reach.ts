// Lists, composition, and which members a decorator reaches: on every compiler, in both modes.
import assert from 'node:assert/strict';
import { biwrap, compose, marker } from 'biwrap';
import { build } from './build.js';
import { check } from './check.js';
import { Note, pathOf, Route, Tag, TAGGERS, untyped } from './makers.js';

const Roles = marker({ positional: ['...roles'], types: {} as { roles: string[] } });

check('rest options and repeated uses read back, nearest first', () => {
  @Roles('a', 'b')
  @Roles
  class Base {
    @Roles('top') @Roles({ roles: ['bottom'] }) twice() {}
    @Roles('field') field = 1;
    @Roles.skip open() {}
    @Roles('static') static only() {}
  }
  class Sub extends Base {}
  const all = (member?: string | (() => void)) =>
    Roles.allOptionsOf(Sub, member).map(({ roles }) => roles.join());
  assert.deepEqual(
    [all('twice'), all(Sub.prototype.twice), all('field'), all('only'), all('open'), all()],
    [
      ['top', 'bottom', 'a,b', ''],
      ['top', 'bottom', 'a,b', ''],
      ['field', 'a,b', ''],
      ['static', 'a,b', ''],
      [],
      ['a,b', ''],
    ],
  );
});

check('with named: false, an object is a value on every site', () => {
  const Track = marker({ positional: ['props'], named: false });
  @Track({ kind: 'class' })
  class Shop {
    @Track({ value: 1 }) method() {}
    @Track field = 1;
  }
  assert.deepEqual(
    [Track.optionsOf(Shop), Track.optionsOf(Shop, 'method'), Track.optionsOf(Shop, 'field')],
    [{ props: { kind: 'class' } }, { props: { value: 1 } }, {}],
  );
});

check('compose acts as its list would, on every site', () => {
  const Both = compose(
    ({ label }, { kind }) => [
      Note(label),
      kind !== 'field' && Tag('outer'),
      kind !== 'field' && Tag('inner'),
    ],
    {
      defaults: { label: 'bare' },
      positional: ['label'],
    },
  );
  @Both('class')
  class Shop {
    @Both method() {
      return 'method';
    }
    @Both('getter') get getter() {
      return 'getter';
    }
    @Both('field') field = 7;
    @Both() static make() {
      return 'static';
    }
    plain() {
      return 'plain';
    }
  }
  const shop = new Shop();
  assert.deepEqual(
    [shop.method(), shop.getter, shop.field, Shop.make(), shop.plain()],
    ['method+inner+outer', 'getter+inner+outer', 7, 'static+inner+outer', 'plain+inner+outer'],
  );
  for (const D of [Both, Note]) {
    assert.deepEqual(
      [undefined, 'method', 'getter', 'field', 'make'].map((key) => D.optionsOf(Shop, key)?.label),
      ['class', 'bare', 'getter', 'field', 'bare'],
    );
  }
});

check("compose carries metadata past a careless part, and gives a class's methods legacy calls", () => {
  const Careless = (...args: any[]) => (args[2] ? { ...args[2], value: () => 'replaced' } : () => 'replaced');
  const Safe = compose(() => Careless, { onClass: 'methods' });
  @Safe
  class Shop {
    @Safe @Route direct() {}
    @Route viaClass() {}
  }
  for (const name of ['direct', 'viaClass'] as const) {
    const fn = Shop.prototype[name];
    assert.deepEqual([fn(), fn.name, pathOf(fn)], ['replaced', name, '/']);
  }
});

for (const [maker, D] of Object.entries(TAGGERS)) {
  check(`${maker}: skip, methods and inherited choose what a class stands for`, () => {
    const Everything = D.with({}, { inherited: true });
    const Async = D.with({ label: 'async' }, { methods: 'async' });
    class Base {
      inherited() {
        return 'inherited';
      }
      @D.skip skipped() {
        return 'skipped';
      }
      @D('own') carried() {
        return 'carried';
      }
    }
    @Everything
    class Sub extends Base {}
    @Async
    class Mixed {
      async later() {}
      helper() {}
    }
    const sub = new Sub();
    assert.deepEqual(
      [sub.inherited(), sub.skipped(), sub.carried(), new Base().inherited()],
      ['inherited+tag', 'skipped', 'carried+own', 'inherited'],
    );
    assert.deepEqual(
      D.membersOf(Mixed).map(({ site }) => site.name),
      ['later'],
    );
  });
}

const Counted = biwrap(
  () => {
    let calls = 0;
    return Object.assign(() => ++calls, { calls: () => calls });
  },
  { per: 'object' },
);

check("per: 'object' keeps state for each object and member", () => {
  class Shop {
    @Counted method() {}
    @Counted static field = () => {};
  }
  const [shop, { field }] = [Object.freeze(new Shop()), Shop];
  assert.deepEqual(
    [shop.method(), shop.method(), new Shop().method(), field(), Shop.field()],
    [1, 2, 1, 1, 2],
  );
  assert.deepEqual(
    [Counted.stateOf(shop, 'method')?.calls(), Counted.stateOf(Shop, 'field')?.calls()],
    [2, 2],
  );
});

if (build.mode === 'standard' || build.compiler === 'babel') {
  check("an instance field's state is its object's, also when it is called detached", () => {
    const D = untyped(Counted);
    class Shop {
      @D field = () => {};
    }
    const shop = new Shop();
    const [{ field }, { field: other }] = [shop, new Shop()];
    assert.deepEqual([field(), other(), shop.field(), Counted.stateOf(shop, 'field')?.calls()], [1, 1, 2, 2]);
  });
}

check('a decorator for setters takes the setter of a pair', () => {
  const Doubled = biwrap(
    (fn) =>
      function (value: number) {
        return fn.call(this, value * 2);
      },
    { on: ['setter'] },
  );
  class Box {
    stored = 0;
    get size() {
      return this.stored;
    }
    @Doubled set size(value: number) {
      this.stored = value;
    }
  }
  assert.equal(Object.assign(new Box(), { size: 2 }).size, 4);
});
