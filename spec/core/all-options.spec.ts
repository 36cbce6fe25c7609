import { inherits } from 'node:util';
import fc from 'fast-check';
import { biwrap, marker } from 'biwrap';
import { descriptorOf, refusal, SEEDED, Tag, Through, untyped } from '../support/fixtures';

const On = marker({ name: 'On', defaults: { label: '' }, positional: ['label'] });
const labels = (D, ...args) => D.allOptionsOf(...args).map(({ label }) => label);

test("it lists the member's uses from the top, then the class's, by key or by function", () => {
  @On('c1')
  @On('c2')
  class Mail {
    @On('signup') @Through @On('reset') send(@On('parameter') to) {}
    plain() {}
    @On('field') field = 1;
    @On('static') static send() {}
    @On('only static') static open() {}
  }
  for (const target of [Mail, new Mail()]) {
    for (const member of ['send', Mail.prototype.send]) {
      expect(labels(On, target, member)).toEqual(['signup', 'reset', 'c1', 'c2']);
    }
    expect([labels(On, target), labels(On, target, 'plain')]).toEqual(Array(2).fill(['c1', 'c2']));
    expect(labels(On, target, 'field')[0]).toBe('field');
  }
  expect([labels(On, Mail, Mail.send)[0], labels(On, Mail, 'open')[0]]).toEqual(['static', 'only static']);
  expect(
    labels(
      On,
      On(
        On(() => {}, 'inner'),
        'outer',
      ),
    ),
  ).toEqual(['outer', 'inner']);
});

test('a member whose key is a number is found by that number', () => {
  class Replies {
    @On('missing') 404 = 'Not found';
  }
  expect(labels(On, Replies, 404)).toEqual(['missing']);
});

test("a wrapper's use on a class is listed once, and only for what it stands for", () => {
  class Base {
    inherited() {}
  }
  @Tag('class')
  class Shop extends Base {
    plain() {}
    @Tag('own') own() {}
    @Tag.skip skipped() {}
  }
  expect(['plain', 'own', 'skipped', 'inherited'].map((key) => labels(Tag, Shop, key))).toEqual([
    ['class'],
    ['own', 'class'],
    [],
    [],
  ]);
});

test("a skip holds for its own declaration: an override is not left open by its parent's", () => {
  @On('class')
  class Base {
    @On.skip kept() {}
    @On.skip replaced() {}
    @On('own') @(On.with({}).skip()) both() {}
    @Tag.skip other() {}
  }
  @On('sub')
  class Sub extends Base {
    override replaced() {}
  }
  expect(['kept', 'replaced', 'both', 'other'].map((key) => labels(On, Sub, key))).toEqual([
    [],
    ['sub'],
    ['own'],
    ['sub'],
  ]);
  expect([On.membersOf(Base).length, On.optionsOf(Base, 'kept')]).toEqual([1, undefined]);
  expect(refusal(() => untyped(On.skip)(Base))).toMatch(
    /^UNSUPPORTED_SITE @On.skip on Base: it can't go on a class/,
  );
});

test("a parent's skip doesn't leave open what a mixin puts in place of a wrapped inherited method", () => {
  class Base {
    @On.skip list() {}
  }
  @On('class')
  @Tag.with({}, { inherited: true })
  class Sub extends Base {}
  expect(labels(On, Sub, 'list')).toEqual([]);
  Object.assign(Sub.prototype, { list() {} });
  expect(labels(On, Sub, 'list')).toEqual(['class']);
});

test("a skip on an override drops its parent's uses, for that declaration alone", () => {
  class Base {
    @On('parent') list() {}
  }
  class Sub extends Base {
    @On.skip override list() {}
  }
  class Heir extends Sub {}
  class Overrider extends Sub {
    override list() {}
  }
  expect([Sub, Heir, Overrider].map((Class) => labels(On, Class, 'list'))).toEqual([[], [], ['parent']]);
});

test("an override's parameter markers replace its parent's, and a constructor's do too", () => {
  class Base {
    constructor(@On('base') first?) {}
    @On('method') moved(@On('base') id, body) {}
    kept(@On('base') id) {}
    static moved(@On('static') id) {}
  }
  class Sub extends Base {
    constructor(first, @On('sub') second, @On('sub') third) {
      super();
    }
    override moved(body, @On('sub') id) {}
    override kept(id) {}
  }
  const found = On.membersOf(Sub).map(({ site, options }) => [site.name, site.index, options.label].join());
  expect(found.sort()).toEqual([
    'constructor,1,sub',
    'constructor,2,sub',
    'kept,0,base',
    'moved,,method',
    'moved,0,static',
    'moved,1,sub',
  ]);
});

test("a handler is known whether a wrapper dropped its metadata, or copied it and isn't on the class", () => {
  const Careless = (_target, _key, descriptor) => void (descriptor.value = () => {});
  @On('class')
  class Shop {
    @Careless @On('own') dropped() {}
    @On('own') traced() {}
    @On.skip open() {}
  }
  const { dropped, traced, open } = Shop.prototype;
  expect([dropped, Through(traced), Through(open), () => {}].map((fn) => labels(On, Shop, fn))).toEqual([
    ['own', 'class'],
    ['own', 'class'],
    [],
    ['class'],
  ]);
});

describe('a handler that was asked about before', () => {
  test('shows a later use on its class', () => {
    class Shop {
      @On('own') list() {}
    }
    expect(labels(On, Shop, Shop.prototype.list)).toEqual(['own']);
    On('class')(Shop);
    expect(labels(On, Shop, Shop.prototype.list)).toEqual(['own', 'class']);
  });

  test('shows a later use on itself, and a later skip', () => {
    @On('class')
    class Shop {
      list() {}
    }
    const { prototype } = Shop;
    expect(labels(On, Shop, prototype.list)).toEqual(['class']);
    untyped(On('own'))(prototype, 'list');
    expect(labels(On, Shop, prototype.list)).toEqual(['own', 'class']);
    untyped(On.skip)(prototype, 'list');
    expect(labels(On, Shop, prototype.list)).toEqual(['own']);
  });

  test('shows a later use on the static field that holds it', () => {
    class Shop {
      static list = () => {};
    }
    expect(labels(On, Shop, Shop.list)).toEqual([]);
    untyped(On('field'))(Shop, 'list');
    expect(labels(On, Shop, Shop.list)).toEqual(['field']);
  });

  test('has an answer of its own for each class that inherits it', () => {
    @On('base')
    class Base {
      list() {}
    }
    @On('sub')
    class Sub extends Base {}
    expect(labels(On, Base, Base.prototype.list)).toEqual(['base']);
    expect(labels(On, Sub, Base.prototype.list)).toEqual(['sub']);
  });

  test('keeps its answer when a caller changes the list that it got', () => {
    class Shop {
      @On('own') list() {}
    }
    On.allOptionsOf(Shop, Shop.prototype.list).pop();
    expect(labels(On, Shop, Shop.prototype.list)).toEqual(['own']);
  });

  test('is not searched for again, since a guard asks on each request', () => {
    class Shop {
      @On('list') list() {}
      @On('find') find() {}
    }
    const ownKeys = jest.fn(Reflect.ownKeys);
    const shop = new Proxy<Shop>(new Shop(), { ownKeys });
    const ask = () => [shop.list, shop.find].flatMap((handler) => labels(On, shop, handler));
    ask();
    expect(ownKeys).toHaveBeenCalled();
    ownKeys.mockClear();
    expect(ask()).toEqual(['list', 'find']);
    expect(ownKeys).not.toHaveBeenCalled();
  });
});

test("a class keeps its uses through a subclass from onClass: 'self', and through util.inherits", () => {
  @On('above')
  @biwrap((Base) => class extends Base {}, { onClass: 'self' })
  @On('below')
  class Shop {}
  function Old() {}
  inherits(Old, Shop);
  expect([labels(On, Shop), labels(On, Old)]).toEqual(Array(2).fill(['above', 'below']));
});

test('methods that a mixin copied are found', () => {
  class Mails {
    @On('a') @On('b') send() {}
  }
  class Users {}
  Object.defineProperty(Users.prototype, 'notify', descriptorOf(Mails.prototype, 'send'));
  expect(On.membersOf(new Users()).map(({ site, options }) => [site.name, options.label])).toEqual([
    ['notify', 'a'],
  ]);
  expect([labels(On, Users, 'notify'), On.optionsOf(Users, 'notify')]).toEqual([['a', 'b'], { label: 'a' }]);
});

test("nothing is found on what can't be decorated", () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const strict = new Proxy(
    {},
    {
      get: () => {
        throw new Error('unknown key');
      },
    },
  );
  const find = (value) => [
    On.optionsOf(value),
    On.optionsOf(value, 'a'),
    On.allOptionsOf(value),
    On.allOptionsOf(value, 'a'),
    On.membersOf(value),
  ];
  const nothing = [undefined, undefined, [], [], []];
  for (const value of [revoked.proxy, strict, Symbol(), { constructor: 'text' }, () => {}])
    expect(find(value)).toEqual(nothing);
  fc.assert(
    fc.property(fc.anything({ withBigInt: true, withNullPrototype: true, withMap: true }), (value) => {
      expect(find(value)).toEqual(nothing);
    }),
    SEEDED,
  );
});

test('any class tree lists what a simple model says', () => {
  const uses = fc.array(fc.string(), { maxLength: 3 });
  const methods = fc.dictionary(fc.constantFrom('a', 'b'), fc.record({ uses, skip: fc.boolean() }));
  const shape = fc.record({ parent: fc.nat(), onClass: uses, methods });

  fc.assert(
    fc.property(fc.array(shape, { minLength: 1, maxLength: 6 }), (shapes) => {
      const built = [{ Class: class {}, onClass: [] as string[], methods: {} }];
      for (const { parent, onClass, methods } of shapes) {
        const base = built[parent % built.length]!;
        const Class = class extends base.Class {};
        const model = {
          Class,
          onClass: onClass.length ? onClass : base.onClass,
          methods: { ...base.methods },
        };
        for (const [name, { uses, skip }] of Object.entries(methods)) {
          Class.prototype[name] = () => {};
          const decorators = [...uses.map((label) => On(label)), Through, ...(skip ? [On.skip] : [])];
          const descriptor = Reflect.decorate(
            decorators as any,
            Class.prototype,
            name,
            descriptorOf(Class.prototype, name),
          );
          Object.defineProperty(Class.prototype, name, descriptor);
          model.methods[name] = {
            skip,
            own: uses,
            uses: uses.length ? uses : (base.methods[name]?.uses ?? []),
          };
        }
        Reflect.decorate(
          onClass.map((label) => On(label)),
          Class,
        );
        built.push(model);
      }

      for (const { Class, onClass, methods } of built) {
        expect(labels(On, Class)).toEqual(onClass);
        for (const name of ['a', 'b']) {
          const { uses = [], own = [], skip = false } = methods[name] ?? {};
          const expected = skip ? own : [...uses, ...onClass];
          expect([labels(On, Class, name), labels(On, new Class(), Class.prototype[name])]).toEqual([
            expected,
            expected,
          ]);
        }
      }
    }),
    SEEDED,
  );
});

describe('a copy of a method, as a tracer or `bind` makes it', () => {
  const Reads = marker({ onClass: 'methods', methods: (_fn, { name }) => String(name).startsWith('get') });
  const named = (name: string) => Object.defineProperty(() => {}, 'name', { value: name });
  @Reads
  class Base {
    getAll() {}
    getOne() {}
    wipe() {}
  }
  class Sub extends Base {}
  Object.assign(Sub.prototype, { purge: named('getOne') });

  test.each([
    ['getAll', [{}]],
    ['bound getAll', [{}]],
    ['bound bound getAll', [{}]],
    ['wipe', []],
  ])('is known by its name, %s', (name, expected) => {
    expect(Reads.allOptionsOf(Sub, named(name))).toEqual(expected);
  });

  test("has its parent method's uses if it is an override", () => {
    class Mail {
      @On('parent') send() {}
    }
    class Post extends Mail {
      override send() {}
    }
    expect(labels(On, Post, named('send'))).toEqual(['parent']);
  });

  test('has none of them if the override skips the decorator, though the copy has lost that skip', () => {
    class Mail {
      @On('parent') send() {}
    }
    class Post extends Mail {
      @On.skip override send() {}
    }
    expect(labels(On, Post, Post.prototype.send.bind(null))).toEqual([]);
  });

  test('is not known by a name that two methods have', () => {
    expect(Reads.allOptionsOf(Sub, named('getOne'))).toEqual([]);
  });
});

describe("a mixin's method with a use of its own, in the place of one that its class's use had reached", () => {
  const Role = marker({ defaults: { role: '' }, positional: ['role'], onClass: 'methods', inherited: true });
  @Role('user')
  class Base {
    wipe() {}
  }
  class Mixin {
    @Role('admin') wipe() {}
  }
  Base.prototype.wipe = Mixin.prototype.wipe;
  @Role('guest')
  class Sub extends Base {}

  test("is left alone by a subclass's use", () => {
    expect(Role.optionsOf(Sub.prototype.wipe)).toEqual({ role: 'admin' });
  });

  test.each([Base, Sub])('has its own use listed first, in %p', (Class) => {
    expect(Role.allOptionsOf(Class, 'wipe')[0]).toEqual({ role: 'admin' });
  });
});
