import { biwrap, marker } from 'biwrap';
import { Tag } from '../support/fixtures';

test('a wrapper on a class wraps its own instance methods, and only those', () => {
  const secret = Symbol();
  class Base {
    inherited() {
      return 'inherited';
    }
  }
  class Shop extends Base {
    field = () => 'field';
    static open() {
      return 'static';
    }
    get sign() {
      return 'getter';
    }
    sell() {
      return 'sell';
    }
    [secret]() {
      return 'secret';
    }
  }
  expect(Tag(Shop)).toBe(Shop);
  const shop = new Shop();
  expect([shop.sell(), shop[secret]()]).toEqual(['sell+tag', 'secret+tag']);
  expect([shop.inherited(), shop.field(), shop.sign, Shop.open()]).toEqual([
    'inherited',
    'field',
    'getter',
    'static',
  ]);
  expect(shop.constructor).toBe(Shop);
});

test('a method that carries the decorator itself is wrapped once, with its own options', () => {
  @Tag('class')
  class Shop {
    @Tag('own') a() {
      return 'a';
    }
    @Tag.with({ label: 'preset' }) b() {
      return 'b';
    }
    c() {
      return 'c';
    }
    @Tag('static') static c() {}
  }
  @Tag('sub')
  class Branch extends Shop {
    override a() {
      return 'A';
    }
  }
  const shop = new Shop();
  expect([shop.a(), shop.b(), shop.c(), new Branch().a()]).toEqual(['a+own', 'b+preset', 'c+class', 'A+sub']);
});

test('twice on a class wraps twice', () => {
  @Tag('outer')
  @Tag('inner')
  class Shop {
    a() {
      return 'a';
    }
    @Tag('own') b() {
      return 'b';
    }
  }
  expect([new Shop().a(), new Shop().b()]).toEqual(['a+inner+outer', 'b+own']);
  expect(Tag.optionsOf(Shop, 'a')).toEqual({ label: 'outer' });
});

test("with onClass: 'self' a subclass keeps the name, statics and own metadata", () => {
  const Stamped = biwrap(
    (Base) =>
      class extends Base {
        stamp = 'stamped';
      },
    { onClass: 'self' },
  );
  @Reflect.metadata('of base', 1)
  class Base {}
  @Stamped
  class Shop extends Base {
    static count = 3;
    constructor(readonly title: string) {
      super();
    }
  }
  expect([Shop.name, Shop.length, Shop.count]).toEqual(['Shop', 1, 3]);
  expect(new Shop('a')).toEqual({ title: 'a', stamp: 'stamped' });
  expect(Reflect.getOwnMetadata('design:paramtypes', Shop)).toEqual([String]);
  expect([Reflect.getOwnMetadata('of base', Shop), Reflect.getMetadata('of base', Shop)]).toEqual([
    undefined,
    1,
  ]);
  expect(Stamped.optionsOf(Shop)).toEqual({});
});

test('a marker marks the class alone, unless told to mark its methods', () => {
  const OnClass = marker();
  const OnMethods = marker({ onClass: 'methods' });
  @OnClass
  @OnMethods
  class Shop {
    sell() {}
  }
  expect([OnClass.optionsOf(Shop), OnClass.optionsOf(Shop, 'sell')]).toEqual([{}, undefined]);
  expect([OnMethods.optionsOf(Shop), OnMethods.optionsOf(Shop.prototype.sell)]).toEqual([{}, {}]);
});

test("on a class, a wrapper is given the class's own method, and a marker leaves it in place", () => {
  class Shop {
    sell() {}
  }
  const { sell } = Shop.prototype;
  marker({ onClass: 'methods' })(Shop);
  expect(Shop.prototype.sell).toBe(sell);

  const wrapper = jest.fn((fn) => {});
  biwrap(wrapper)(Shop);
  expect(wrapper.mock.calls[0]![0]).toBe(sell);
});

test("a method that a mixin copied gets its new class's use, even one that equals its old class's", () => {
  @Tag
  class Sales {
    sell() {
      return 'sold';
    }
  }
  class Shop {
    declare sell: () => string;
  }
  Shop.prototype.sell = Sales.prototype.sell;
  Tag(Shop);
  expect(new Shop().sell()).toBe('sold+tag+tag');
});
