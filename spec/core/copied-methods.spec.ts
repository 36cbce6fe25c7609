// Reading options back through a function that the class doesn't declare: a bound one, a tracer's copy or a mixin's.
import { marker } from 'biwrap';

const CONFIG = { defaults: { role: 'anyone' as string }, positional: ['role'] } as const;
const Role = marker(CONFIG);
const RoleOnMethods = marker({ ...CONFIG, key: Role.KEY, onClass: 'methods' });
const rolesOf = (Class, member) => Role.allOptionsOf(Class, member).map(({ role }) => role);

/** A copy with the method's metadata and another name, as a tracer makes. */
function traced(method, name = 'traced') {
  const copy = Object.defineProperty(() => {}, 'name', { value: name });
  for (const key of Reflect.getOwnMetadataKeys(method))
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, method), copy);
  return copy;
}

test('a member may be asked for by its symbol', () => {
  const SELL = Symbol('sell');
  class Shop {
    @Role('clerk') [SELL]() {}
  }
  expect(rolesOf(Shop, SELL)).toEqual(['clerk']);
});

describe("a tracer's copy", () => {
  @Role('member')
  class Shop {
    @Role('clerk') sell() {}
    @Role('owner') close() {}
    @Role.skip look() {}
  }

  test("has the uses and the skip of the method that it copies, even under another method's name", () => {
    expect(rolesOf(Shop, traced(Shop.prototype.sell))).toEqual(['clerk', 'member']);
    expect(rolesOf(Shop, traced(Shop.prototype.sell, 'close'))).toEqual(['clerk', 'member']);
    expect(rolesOf(Shop, traced(Shop.prototype.look))).toEqual([]);
  });

  test("of a base class's method keeps that method's use, and not the override's", () => {
    class Kiosk extends Shop {
      @Role('owner') override sell() {}
    }
    expect(rolesOf(Kiosk, traced(Shop.prototype.sell))).toEqual(['clerk', 'member']);
  });

  test("of an override is known by another decorator's record, and reports the parent's use", () => {
    const Note = marker();
    class Kiosk extends Shop {
      @Note override sell() {}
    }
    expect(rolesOf(Kiosk, traced(Kiosk.prototype.sell))).toEqual(['clerk', 'member']);
  });
});

test("a bound function whose name two methods have gets neither one's use", () => {
  @Role('member')
  class Shop {
    @Role('guest') look() {}
    close() {}
  }
  Object.defineProperty(Shop.prototype.close, 'name', { value: 'look' });
  expect(rolesOf(Shop, Shop.prototype.close.bind(null))).toEqual(['member']);
});

describe("a mixin's method", () => {
  test('has its topmost use as its options', () => {
    class Selling {
      @Role('top') @Role('middle') @Role('bottom') sell() {}
    }
    class Shop {}
    Object.assign(Shop.prototype, { sell: Selling.prototype.sell });
    expect(Role.optionsOf(Shop, 'sell')).toEqual({ role: 'top' });
  });

  @RoleOnMethods('clerk')
  class Selling {
    sell() {}
  }

  test("keeps its class's use in a class that has none", () => {
    class Shop {}
    Object.assign(Shop.prototype, { sell: Selling.prototype.sell });
    expect(rolesOf(Shop, 'sell')).toEqual(['clerk']);
  });

  test("gives its class's use up for that of the class that takes it", () => {
    @Role('owner')
    class Shop {}
    Object.assign(Shop.prototype, { sell: Selling.prototype.sell });
    expect(rolesOf(Shop, 'sell')).toEqual(['owner']);
  });
});

test("a class's use on a method stays listed when a plain function takes the method's place", () => {
  @RoleOnMethods('clerk')
  class Shop {
    sell() {}
  }
  Shop.prototype.sell = () => {};
  class Kiosk extends Shop {}
  @(marker({ ...CONFIG, key: Role.KEY, onClass: 'methods', inherited: true })('owner'))
  class Stall extends Kiosk {}
  expect(rolesOf(Stall, 'sell')).toEqual(['owner', 'clerk']);
});
