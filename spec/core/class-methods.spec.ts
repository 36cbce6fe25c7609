import { promisify } from 'node:util';
import fc from 'fast-check';
import { biwrap, marker } from 'biwrap';
import { Delay, Retry, Validate } from 'biwrap/decorators';
import { refusal, SEEDED, Tag, Through, untyped } from '../support/fixtures';

const Inherited = Tag.with({}, { inherited: true });
const names = (D, Class) => D.membersOf(Class).map(({ site }) => site.name);

test("methods: 'async' leaves a private helper's answer alone", async () => {
  const Later = Delay.with({ ms: 1 }, { methods: 'async' });
  @Later
  class Till {
    async pay() {
      return this.allowed() ? 'paid' : 'refused';
    }
    @Through emitted(): Promise<void> {
      return Promise.resolve();
    }
    @Through async beneathAWrapper() {}
    private allowed() {
      return false;
    }
  }
  expect([await new Till().pay(), names(Later, Till)]).toEqual([
    'refused',
    ['pay', 'emitted', 'beneathAWrapper'],
  ]);
});

test('a skipped helper is not retried on its own, even beneath a careless wrapper', () => {
  let attempts = 0;
  const Careless = (_target, _key, descriptor) => {
    const fn = descriptor.value;
    descriptor.value = () => fn();
  };
  @Retry(3)
  class Mail {
    send() {
      this.connect();
    }
    @Careless @Retry.skip private connect() {
      throw ++attempts;
    }
  }
  expect(() => new Mail().send()).toThrow();
  expect(attempts).toBe(3);
});

describe("a skip, when another library's class decorator has replaced the method", () => {
  const Traced = (Class) => {
    const { charge } = Class.prototype;
    Class.prototype.charge = function (...args) {
      return charge.apply(this, args);
    };
  };
  const Mixed = (Class) => {
    const mixin = {
      charge() {
        return String.prototype.toString.call('mixed');
      },
    };
    Object.assign(Class.prototype, mixin);
  };
  const Assigned = (Class) => {
    Class.prototype.charge = function () {
      return 'assigned';
    };
  };

  test.each([
    ['holds beneath a wrapper', Traced, 'charged'],
    ["ends with a mixin's method", Mixed, 'mixed+tag'],
    ['holds beneath any function', Assigned, 'assigned'],
  ])('%s', (_what, Other, result) => {
    @Tag
    @Through
    @Other
    class Till {
      @Tag.skip charge() {
        return 'charged';
      }
    }
    expect(new Till().charge()).toBe(result);
  });

  test('ends for a marker, even beneath a wrapper', () => {
    const Role = marker();
    @Role
    @Traced
    class Till {
      @Role.skip charge() {}
    }
    expect(Role.allOptionsOf(Till, 'charge')).toEqual([{}]);
  });
});

test('a function picks methods by their function and site', () => {
  const seen: unknown[] = [];
  const Picky = Tag.with({}, { methods: (fn, site) => seen.push([fn.name, site]) > 1 });
  @Picky
  class Shop {
    a() {}
    b() {}
  }
  expect(seen[0]).toEqual(['a', { kind: 'method', name: 'a', static: false, owner: Shop }]);
  expect([names(Tag, Shop), Tag.allOptionsOf(Shop, 'a')]).toEqual([['b'], []]);
});

describe('inherited', () => {
  const family = () => {
    class Root {
      root() {
        return 'root';
      }
    }
    class Base extends Root {
      @Tag.skip skipped() {
        return 'skipped';
      }
      @Tag('own') carried() {
        return 'carried';
      }
      @Reflect.metadata('types', true) plain(count: number) {
        return 'plain';
      }
    }
    return { Base, call: (object) => ['root', 'skipped', 'carried', 'plain'].map((key) => object[key]()) };
  };

  test('reaches what has neither a skip nor a use, and changes no other class', () => {
    const { Base, call } = family();
    const before = Reflect.getMetadataKeys(Base.prototype.plain);
    @Inherited('sub')
    class Sub extends Base {}
    @Inherited('leaf')
    class Leaf extends Sub {}
    expect([call(new Sub()), call(new Leaf())]).toEqual([
      ['root+sub', 'skipped', 'carried+own', 'plain+sub'],
      ['root+sub+leaf', 'skipped', 'carried+own', 'plain+sub+leaf'],
    ]);
    expect(call(new (class extends Base {})())).toEqual(['root', 'skipped', 'carried+own', 'plain']);
    expect([new Sub().toString, Reflect.getMetadataKeys(Base.prototype.plain)]).toEqual([
      {}.toString,
      before,
    ]);
  });

  test("the class's use is read back for the class, and for a method that has a use of its own", () => {
    @Inherited('sub')
    class Sub extends family().Base {}
    expect(Tag.allOptionsOf(Sub)).toEqual([{ label: 'sub' }]);
    expect(Tag.allOptionsOf(Sub, 'carried')).toEqual([{ label: 'own' }, { label: 'sub' }]);
  });

  test('in any line of subclasses, what is read back is what runs', () => {
    const use = fc.record({ label: fc.constantFrom('a', 'b'), inherited: fc.boolean() });
    fc.assert(
      fc.property(fc.array(fc.array(use, { maxLength: 2 }), { minLength: 1, maxLength: 5 }), (levels) => {
        let Class: any;
        for (const uses of levels) {
          Class = Class
            ? class extends Class {}
            : class {
                list() {
                  return '';
                }
              };
          for (const { label, inherited } of uses) Tag.with({}, { inherited })(Class, label);
          const ran = new Class().list().split('+').slice(1).reverse();
          expect(Tag.allOptionsOf(Class, 'list').map(({ label }) => label)).toEqual(ran);
        }
      }),
      SEEDED,
    );
  });

  test("options that are equal to the ancestor's, lists included, don't wrap again", () => {
    const runs: unknown[] = [];
    const Need = untyped(biwrap)(
      (fn, { roles }) =>
        () => (runs.push(roles), fn()),
      {
        positional: ['...roles'],
        inherited: true,
      },
    );
    const Base = Need(
      class {
        list() {}
      },
      'a',
      'b',
    );
    new (Need(class extends Base {}, 'a', 'b'))().list();
    new (Need(class extends Base {}, 'a'))().list();
    expect(runs).toEqual([['a', 'b'], ['a'], ['a', 'b']]);
  });

  test("a method that is not chosen is never the base's own function, and does all that it did", async () => {
    class Base {
      @Reflect.metadata('types', true) passedOver(done) {
        return this;
      }
      async chosen() {}
    }
    Object.assign(Base.prototype.passedOver, { [promisify.custom]: async () => 'custom' });
    const Sub = Through.with({}, { inherited: true, methods: 'async' })(class extends Base {});
    const sub = new Sub();
    expect(Object.hasOwn(Sub.prototype, 'passedOver')).toBe(true);
    expect(sub.passedOver).not.toBe(Base.prototype.passedOver);
    expect([sub.passedOver(0), sub.passedOver.name, await promisify(sub.passedOver)()]).toEqual([
      sub,
      'passedOver',
      'custom',
    ]);
  });

  test("a marker leaves the base class's function unmarked", () => {
    const { Base } = family();
    const Mark = marker({ onClass: 'methods', inherited: true });
    const Sub = Mark(class extends Base {});
    expect([Sub, Base].map(({ prototype }) => Mark.optionsOf(prototype.plain))).toEqual([{}, undefined]);
  });

  test('what one decorator brought down is still inherited to the next', () => {
    const { Base, call } = family();
    const Brings = Through.with({}, { inherited: true });
    expect(call(new (Tag(Brings(class extends Base {})))())).toEqual([
      'root',
      'skipped',
      'carried+own',
      'plain',
    ]);
    expect(call(new (Inherited(Brings(class extends Base {})))())).toEqual([
      'root+tag',
      'skipped',
      'carried+own',
      'plain+tag',
    ]);
  });

  test('an inherited method keeps its emitted types, and an override does not borrow them', () => {
    const { Base } = family();
    const Checked = Validate.with({}, { inherited: true });
    expect(() => untyped(new (Checked(class extends Base {}))()).plain('1')).toThrow(
      'must be of type Number',
    );
    class Other extends Base {
      override plain(anything) {
        return '';
      }
    }
    expect(refusal(() => Checked(Other))).toMatch(/^MISSING_OPTION/);
  });

  test('a refusal leaves the subclass as it was', () => {
    const { Base } = family();
    class Sub extends Base {}
    const Fails = untyped(biwrap)((fn) => (fn.name === 'root' ? 1 : () => {}), { inherited: true });
    expect(refusal(() => Fails(Sub))).toMatch(/^INVALID_WRAPPER/);
    expect(Reflect.ownKeys(Sub.prototype)).toEqual(['constructor']);
    Object.freeze(Sub.prototype);
    expect(refusal(() => Inherited(Sub))).toMatch(/it is frozen/);
  });
});

describe('pair', () => {
  const spied = (config) => {
    const calls: string[] = [];
    const Spy = untyped(biwrap)(
      (fn, _options, { kind }) =>
        function (...args) {
          calls.push(kind);
          return fn.apply(this, args);
        },
      { name: 'Spy', ...config },
    );
    return { Spy, calls };
  };

  test.each([
    [{}, ['getter']],
    [{ pair: 'setter' }, ['setter']],
    [{ pair: 'both' }, ['getter', 'setter']],
    [{ on: ['setter'] }, ['setter']],
  ])('%j wraps %j', (config, expected) => {
    const { Spy, calls } = spied(config);
    class Box {
      @Spy get size() {
        return 1;
      }
      set size(value) {}
    }
    new Box().size++;
    expect([calls, Spy.membersOf(Box).map(({ site }) => site.kind)]).toEqual([expected, expected]);
    expect(Spy.allOptionsOf(Box, 'size')).toHaveLength(1);
  });

  test('a half that it rules out is refused', () => {
    const { Spy } = spied({ pair: 'setter' });
    const define = () => {
      class Box {
        @Spy get size() {
          return 1;
        }
      }
    };
    expect(refusal(define)).toBe(
      "UNSUPPORTED_SITE @Spy on Box.size: with pair: 'setter' it can't go on a getter. Put it on the setter.",
    );
  });

  test('where neither half is allowed, the refusal names the getter', () => {
    const { Spy } = spied({ on: ['method'] });
    const define = () => {
      class Box {
        @Spy get size() {
          return 1;
        }
        set size(value) {}
      }
    };
    expect(refusal(define)).toBe(
      "UNSUPPORTED_SITE @Spy on Box.size: it can't go on a getter. Use it on: method.",
    );
  });

  test('Validate checks the setter of a pair', () => {
    class Box {
      get size() {
        return 1;
      }
      @Validate set size(value: number) {}
    }
    expect(() => (untyped(new Box()).size = '1')).toThrow('must be of type Number');
  });
});

test("a marker on a class's methods also speaks for a method that a subclass adds", () => {
  const Role = marker({ onClass: 'methods' });
  @Role
  class Base {
    list() {}
  }
  class Sub extends Base {
    added() {}
  }
  expect(Role.allOptionsOf(Sub, 'added')).toEqual([{}]);
});

test('a subclass that wraps inherited methods keeps the skip on its own', () => {
  class Base {
    inherited() {}
  }
  @Tag
  @Through.with({}, { inherited: true })
  class Sub extends Base {
    @Tag.skip skipped() {
      return 'skipped';
    }
    own() {
      return 'own';
    }
  }
  expect(new Sub().skipped()).toBe('skipped');
  expect(new Sub().own()).toBe('own+tag');
});
