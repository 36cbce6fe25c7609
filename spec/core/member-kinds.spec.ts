import { boundMethod } from 'autobind-decorator';
import { around, marker } from 'biwrap';
import { descriptorOf, refusal, Tag, Through, untyped } from '../support/fixtures';

test('a function is not static', () => {
  const Where = around(({ site }) => site);
  expect(
    Where(function find(): unknown {
      return 1;
    })(),
  ).toEqual({ kind: 'function', name: 'find', static: false });
});

test('a method with a number for its key is named by a string', () => {
  class Row {
    0() {
      return 'cell';
    }
  }
  // This is tsc's call in a program without reflect-metadata, which would turn the key into a string.
  Object.defineProperty(Row.prototype, 0, untyped(Tag)(Row.prototype, 0, descriptorOf(Row.prototype, 0)));
  expect(new Row()[0]()).toBe('cell+tag');
  expect(Tag.membersOf(Row)[0].site.name).toBe('0');
});

test("a bare marker goes on a static method's parameter", () => {
  const Note = marker();
  class Shop {
    static open(_day, @Note _hour) {}
  }
  expect(Note.membersOf(Shop).map(({ site }) => site)).toEqual([
    { kind: 'parameter', name: 'open', static: true, owner: Shop, index: 1 },
  ]);
});

describe('pair', () => {
  const withPair = (pair) => untyped(marker({ pair }));
  function kindsUnder(D) {
    class Shop {
      @D get sign() {
        return '';
      }
      set sign(_text) {}
    }
    return D.membersOf(Shop).map(({ site }) => site.kind);
  }

  test.each([
    ['getter', ['getter']],
    ['setter', ['setter']],
    ['both', ['getter', 'setter']],
  ])('%p is listed on %p', (pair, kinds) => {
    expect(kindsUnder(withPair(pair))).toEqual(kinds);
  });

  test("'both' on an override lists the override's two halves alone", () => {
    const Both = withPair('both');
    class Shop {
      @Both get sign() {
        return '';
      }
      set sign(_text) {}
    }
    class Kiosk extends Shop {
      @Both override get sign() {
        return '';
      }
      override set sign(_text) {}
    }
    expect(Both.membersOf(Kiosk).map(({ site }) => `${site.owner.name} ${site.kind}`)).toEqual([
      'Kiosk getter',
      'Kiosk setter',
    ]);
  });

  test("'getter' refuses a lone setter, and says nothing of a method", () => {
    const OnGetter = withPair('getter');
    class Shop {
      @OnGetter sell() {}
    }
    expect(OnGetter.optionsOf(Shop, 'sell')).toEqual({});
    const define = () => {
      class Stall {
        @OnGetter set sign(_text) {}
      }
      return Stall;
    };
    expect(refusal(define)).toMatch(/^UNSUPPORTED_SITE .*can't go on a setter. Put it on the getter/);
  });
});

describe('a method that autobind-decorator turned into an accessor', () => {
  class Shop {
    name = 'shop';
    @Tag @boundMethod sell() {
      return this.name;
    }
  }

  test("gets the caller's this when it is taken from the prototype, as by super", () => {
    class Kiosk extends Shop {
      override name = 'kiosk';
      sellThroughSuper() {
        return Shop.prototype.sell.call(this);
      }
    }
    expect(new Kiosk().sellThroughSuper()).toBe('kiosk+tag');
  });

  test('can still be assigned, also after a call', () => {
    const shop = new Shop();
    shop.sell();
    shop.sell = () => 'assigned';
    expect(shop.sell()).toMatch(/^assigned/);
  });
});

test("a getter whose emitted type is Function is no method to its class's wrapper", () => {
  const callback = () => 'called';
  @Tag
  class Shop {
    @Through get onSale(): () => string {
      return callback;
    }
  }
  expect(new Shop().onSale).toBe(callback);
});

test("a marker on an override itself leaves the markers on its parent's parameters listed", () => {
  const Note = marker();
  class Shop {
    sell(@Note _item) {}
  }
  class Kiosk extends Shop {
    @Note override sell(_item) {}
  }
  expect(Note.membersOf(Kiosk).map(({ site }) => site.kind)).toEqual(['parameter', 'method']);
});

test('a standard decorator on a member is refused if its compiler passes no metadata', () => {
  const context = { kind: 'method', name: 'sell', static: false, addInitializer() {} };
  expect(refusal(() => untyped(Tag)(() => {}, context))).toMatch(/passes no context.metadata. Upgrade it/);
});
