// What must hold on every compiler, in both modes.
import assert from 'node:assert/strict';
import { biwrap, BiwrapError } from 'biwrap';
import { lastValueFrom, of } from 'rxjs';
import { build } from './build.js';
import { check } from './check.js';
import {
  Adopted,
  adopted,
  Note,
  pathOf,
  Route,
  seen,
  Tag,
  TAGGERS,
  untyped,
  Watch,
  Where,
} from './makers.js';
import { OtherBase, subclassInOtherMode } from './other-mode.js';

const KEY = Symbol('key');

for (const [maker, D] of Object.entries(TAGGERS)) {
  const Preset = D.with({ label: 'preset' });
  check(`${maker}: every call form on every member`, () => {
    const written: unknown[] = [];
    class Shop {
      id = 'id';
      @D bare(a: string, b = '') {
        return this.id + a + b;
      }
      @D() called() {
        return 'called';
      }
      @D('x') positional() {
        return 'positional';
      }
      @D({ label: 'y' }) named() {
        return 'named';
      }
      @Preset preset() {
        return 'preset';
      }
      @D 7() {
        return 'number';
      }
      @D get bareGetter() {
        return this.id;
      }
      @D('x') get getter() {
        return 'getter';
      }
      @D set bareSetter(value: string) {
        written.push(value);
      }
      @D('x') set setter(value: string) {
        written.push(value);
      }
      @D static bare() {
        return this === Shop;
      }
      @D('x') static get getter() {
        return 'static';
      }
      @D static bareField = () => 'field';
      @D('outer') @D('inner') static field = () => 'field';
      @D('outer') @D('inner') twice() {
        return 'twice';
      }
    }
    const shop = new Shop();
    shop.bareSetter = 'a';
    shop.setter = 'b';
    assert.deepEqual(
      [shop.bare('1', '2'), shop.called(), shop.positional(), shop.named(), shop.preset(), shop[7]()],
      ['id12+tag', 'called+tag', 'positional+x', 'named+y', 'preset+preset', 'number+tag'],
    );
    assert.deepEqual(
      [shop.bareGetter, shop.getter, shop.twice(), written],
      ['id+tag', 'getter+x', 'twice+inner+outer', ['a', 'b']],
    );
    assert.deepEqual(
      [Shop.bare(), Shop.getter, Shop.bareField(), Shop.field()],
      ['true+tag', 'static+x', 'field+tag', 'field+inner+outer'],
    );
    assert.deepEqual(
      ['setter', 'twice', 'field', '7'].map((key) => D.optionsOf(Shop, key)?.label),
      ['x', 'outer', 'outer', 'tag'],
    );
  });

  check(`${maker}: every call form on a class and on a function`, () => {
    @D
    class Bare {
      plain() {
        return 'plain';
      }
      @D('own') own() {
        return 'own';
      }
      static untouched() {
        return 'static';
      }
    }
    @D({ label: 'outer' })
    @D('inner')
    class Called {
      [KEY]() {
        return 'symbol';
      }
    }
    assert.deepEqual(
      [new Bare().plain(), new Bare().own(), Bare.untouched()],
      ['plain+tag', 'own+own', 'static'],
    );
    assert.deepEqual([new Called()[KEY](), D.optionsOf(Called)], ['symbol+inner+outer', { label: 'outer' }]);
    const f = () => 'f';
    assert.deepEqual(
      [D(f)(), D()(f)(), D(f, 'x')(), D({ label: 'y' })(f)()],
      ['f+tag', 'f+tag', 'f+x', 'f+y'],
    );
  });
}

check('observe follows values, promises, Observables and generators, however they are compiled', async () => {
  @Watch
  class Feed {
    value() {
      return 1;
    }
    @Watch('own') async promise() {
      throw 2;
    }
    stream() {
      return of(3);
    }
    *steps() {
      yield 0;
      return 4;
    }
    async *ticks() {
      yield 0;
      return 5;
    }
    @Watch() get getter() {
      return 6;
    }
  }
  const feed = new Feed();
  seen.length = 0;
  assert.equal(feed.value(), 1);
  await feed.promise().catch(() => {});
  await lastValueFrom(feed.stream());
  assert.deepEqual([...feed.steps()], [0]);
  for await (const tick of feed.ticks()) assert.equal(tick, 0);
  assert.equal(feed.getter, 6);
  assert.deepEqual(seen, [
    ['tag', 'value', 1],
    ['own', 'promise', 'failed', 2],
    ['tag', 'stream', 3],
    ['tag', 'steps', 4],
    ['tag', 'ticks', 5],
    ['tag', 'getter', 6],
  ]);
});

check('a marker reads back from every site before any instance exists', () => {
  @Note('class')
  class Shop {
    @Note field = 1;
    @Note('empty') empty?: number;
    @Note() method() {}
    @Note({ label: 'getter' }) get getter() {
      return 1;
    }
    @Note('setter') set setter(_value: number) {}
    @Note('static field') static field = 1;
    @Note('static method') static method() {}
  }
  assert.deepEqual(
    Note.membersOf(Shop)
      .map(({ site, options }) =>
        [site.kind, site.name, site.static, site.owner === Shop, options.label].join(),
      )
      .sort(),
    [
      'field,empty,false,true,empty',
      'field,field,false,true,tag',
      'field,field,true,true,static field',
      'getter,getter,false,true,getter',
      'method,method,false,true,tag',
      'method,method,true,true,static method',
      'setter,setter,false,true,setter',
    ],
  );
  assert.deepEqual(
    [Note.optionsOf(Shop), Note.optionsOf(Shop.prototype.method)],
    [{ label: 'class' }, { label: 'tag' }],
  );
  assert.deepEqual([new Shop().field, Shop.field], [1, 1]);
});

check('optionsOf needs no class decorator and no instance, and a subclass leaves its parent alone', () => {
  class Base {
    @Note('base') a() {}
    @Note('base') b = 1;
  }
  class Middle extends Base {}
  class Leaf extends Middle {
    @Note('leaf') override a() {}
  }
  const labels = (Class: object) => ['a', 'b'].map((key) => Note.optionsOf(Class, key)?.label);
  assert.deepEqual(
    [labels(Leaf), labels(Middle), labels(Base)],
    [
      ['leaf', 'base'],
      ['base', 'base'],
      ['base', 'base'],
    ],
  );
  assert.deepEqual(
    Note.membersOf(Leaf).map(({ site }) => site.owner),
    [Leaf, Base],
  );
});

check('inheritance crosses modes, both ways', () => {
  class Derived extends OtherBase {
    @Note('this mode') override replaced() {}
  }
  class Base {
    @Note('this mode') inherited() {}
    @Note('this mode') replaced() {}
  }
  const listed = (Class: object) =>
    Note.membersOf(Class).map(({ site, options }) => `${String(site.name)}: ${options.label}`);
  assert.equal(Note.optionsOf(Derived, 'inherited')?.label, 'other mode');
  assert.deepEqual(listed(Derived), ['inherited: other mode', 'replaced: this mode']);
  assert.deepEqual(listed(subclassInOtherMode(Base)), ['inherited: this mode', 'replaced: other mode']);
  assert.deepEqual(listed(Base), ['inherited: this mode', 'replaced: this mode']);
});

check('a call knows its site, the declaring class included', () => {
  class Base {
    @Where method(): unknown {
      return;
    }
  }
  class Statics {
    @Where static method(): unknown {
      return;
    }
  }
  class Derived extends Base {}
  assert.deepEqual(new Derived().method(), { kind: 'method', name: 'method', static: false, owner: Base });
  assert.deepEqual(Statics.method(), { kind: 'method', name: 'method', static: true, owner: Statics });
});

check('a method keeps its name, length, flags and metadata', () => {
  class Shop {
    @Tag @Route sell(_a: number, _b: number) {}
  }
  const { value, ...flags } = Object.getOwnPropertyDescriptor(Shop.prototype, 'sell')!;
  assert.deepEqual([value.name, value.length, pathOf(value)], ['sell', 2, '/']);
  assert.deepEqual(flags, { writable: true, enumerable: false, configurable: true });
});

check("onClass: 'self' may return a subclass", () => {
  const Extended = biwrap(
    (Base) =>
      class extends Base {
        extended = true;
      },
    { onClass: 'self' },
  );
  @Extended
  class Shop {
    static count = 1;
    @Note('kept') sell() {}
  }
  assert.deepEqual([{ ...new Shop() }, Shop.count], [{ extended: true }, 1]);
  assert.deepEqual([Note.optionsOf(Shop, 'sell'), Extended.optionsOf(Shop)], [{ label: 'kept' }, {}]);
  assert.equal(Shop.name, Object.getPrototypeOf(Shop).name);
  if (!build.minified) assert.equal(Shop.name, 'Shop');
});

check('optionalArguments adopts a factory', () => {
  @Adopted
  class Shop {
    @Adopted field = 1;
    @Adopted('called') method() {}
    @Adopted static method() {}
  }
  assert.deepEqual(adopted.sort(), ['called', 'tag', 'tag', 'tag']);
  assert.equal(new Shop().field, 1);
});

check('a leading function is an option, and then a class needs parentheses', () => {
  const By = biwrap(
    (fn, { by }) =>
      () =>
        by(fn()),
    { defaults: { by: (value: unknown) => value }, positional: ['by'] },
  );
  @By(String)
  class Shop {
    called() {
      return 1;
    }
    @By bare() {
      return 1;
    }
  }
  assert.deepEqual([new Shop().called(), new Shop().bare()], ['1', 1]);
  const Untyped = untyped(By);
  assert.throws(
    () => {
      @Untyped
      class Bare {}
      return new Bare();
    },
    { code: 'UNSUPPORTED_SITE', message: /for an option/ },
  );
});

check('misuse is a BiwrapError that names the member, and the class where the mode tells it', () => {
  const Untyped = untyped(Tag);
  assert.throws(
    () => {
      class Shop {
        @Untyped({ lable: 'x' }) sell() {}
      }
      return Shop;
    },
    (error: Error) => {
      assert.match(
        error.message,
        build.mode === 'legacy' ? / on [\w$]+\.sell: .*"label"/ : / on sell: .*"label"/,
      );
      return error instanceof BiwrapError;
    },
  );
  assert.throws(
    () => {
      class Shop {
        @Untyped static size = 1;
      }
      return Shop;
    },
    { code: 'UNSUPPORTED_SITE' },
  );
});

check("a class decorator sees its members' options if it is biwrap's, or in legacy mode", () => {
  const counts: number[] = [];
  const count = (Class: object) => void counts.push(Note.membersOf(Class).length);
  const ByHand = untyped(count);
  const Ours = biwrap(count, { onClass: 'self' });
  @Ours
  @ByHand
  class Shop {
    @Note sell() {}
  }
  assert.deepEqual([counts, Note.membersOf(Shop).length], [[build.mode === 'legacy' ? 1 : 0, 1], 1]);
});

check('only the entry points without lite load the polyfill', () => {
  assert.equal('getMetadata' in Reflect, !build.lite);
});
