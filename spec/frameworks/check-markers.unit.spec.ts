// The rules of checkMarkers, on plain classes. spec/docs/ holds it against real Nest apps.
import { around, compose, marker } from 'biwrap';
import { checkMarkers } from 'biwrap/nestjs';
import { Anonymous, copying, copyMetadata, Dropping, Inheriting } from '../docs/programs/wrappers';

const Roles = marker({ name: 'Roles', defaults: { role: 'admin' }, positional: ['role'] });
const Public = compose(() => Roles.skip, { name: 'Public', on: ['method'] });
const Traced = around((call) => call.proceed(), { name: 'Traced', inherited: true });

const discoveryOf = (...wrappers: object[]) => ({ getControllers: () => [], getProviders: () => wrappers });

/** The lines of the error for these objects, or none if they pass. */
function linesFor(...instances: unknown[]): string[] {
  try {
    checkMarkers(discoveryOf(...instances.map((instance) => ({ instance }))), Roles, Public);
    return [];
  } catch (error) {
    expect(error).toMatchObject({ name: 'BiwrapError', code: 'UNSUPPORTED_SITE' });
    return (error as Error).message.split('\n- ').slice(1);
  }
}
const faultsOf = (...instances: unknown[]) => linesFor(...instances).map((line) => line.split(':')[0]);

class Base {
  @Roles admins() {}
  @Public open() {}
  @Roles.skip skips() {}
  plain() {}
}

test('one error lists each method once, with its fix', () => {
  class Child extends Base {
    constructor() {
      super();
      this.open = this.open.bind(this);
    }
    @Dropping @Roles hidden() {}
    override admins() {}
  }
  expect(linesFor(new Child(), new Child())).toEqual([
    'Child.hidden: a wrapper hides its @Roles. Write the marker above the wrapper.',
    'Child.admins: it has no rule, but overrides Base.admins, which has @Roles. Write the rule on the override.',
    "Child.open (from Base): the object has another function in its place, without its @Roles.skip and @Public. Don't bind or replace the method.",
  ]);
});

describe('a wrapper', () => {
  test('hides a marker, a composed one, a preset and a skip beneath it, and nothing above it', () => {
    const Editors = Roles.with({ role: 'editor' });
    const symbol = Symbol('job');
    class Api {
      @Anonymous @Roles marked() {}
      @Anonymous @Public composed() {}
      @Anonymous @Editors preset() {}
      @Anonymous @Roles.skip skipped() {}
      @Roles @Public @Anonymous above() {}
      @Anonymous unmarked() {}
      @Traced @Roles @Public ours() {}
      @Anonymous @Roles [symbol]() {}
    }
    expect(faultsOf(new Api())).toEqual([
      'Api.marked',
      'Api.composed',
      'Api.preset',
      'Api.skipped',
      'Api.Symbol(job)',
    ]);
  });

  test('hides the lower of two uses, which allOptionsOf would miss on a copy', () => {
    class Api {
      @Roles('editor') @Anonymous @Roles('admin') split() {}
      @Roles('editor') @Roles('admin') @Anonymous together() {}
    }
    expect(faultsOf(new Api())).toEqual(['Api.split']);
  });

  test('that copies metadata hides only what it leaves out', () => {
    const CopyingKeys = copying((key) => key === Roles.KEY || key === Public.KEY);
    class Api {
      @copying() @Roles @Public all() {}
      @CopyingKeys @Roles key() {}
      @Inheriting @Roles inherits() {}
      @CopyingKeys @Public keyWithoutSkip() {}
      @copying((key) => key !== Roles.KEY) @Roles allButKey() {}
    }
    expect(faultsOf(new Api())).toEqual(['Api.keyWithoutSkip', 'Api.allButKey']);
  });

  test("on a whole class hides each method's marker, an inherited one that was borrowed too", () => {
    const DroppingAll = ({ prototype }) => {
      for (const name of Object.getOwnPropertyNames(prototype).filter((each) => each !== 'constructor'))
        prototype[name] = () => {};
    };
    @DroppingAll
    @Traced
    class Api extends Base {}
    expect(faultsOf(new Api())).toEqual([
      'Api.admins (from Base)',
      'Api.open (from Base)',
      'Api.skips (from Base)',
    ]);
  });

  test('may hide a use that came through the class, which optionsFor finds there', () => {
    const EachMethod = marker({ name: 'EachMethod', onClass: 'methods' });
    @EachMethod
    class Api {
      route() {}
    }
    class Child extends Api {
      override route() {}
    }
    const bound = Object.assign(new Api(), { route: () => {} });
    expect(() =>
      checkMarkers(discoveryOf({ instance: bound }, { instance: new Child() }), EachMethod),
    ).not.toThrow();
  });
});

describe('an override', () => {
  test("needs a rule of its own if any ancestor's version has one, and its class's is none", () => {
    class Middle extends Base {
      override admins() {}
      override open() {}
    }
    @Roles
    class Child extends Middle {
      override admins() {}
      override skips() {}
      override plain() {}
    }
    expect(faultsOf(new Child())).toEqual(['Child.admins', 'Child.skips', 'Child.open (from Middle)']);
  });

  test('may have any of the markers or a skip, whatever is wrong with the version beneath it', () => {
    class Middle extends Base {
      override admins() {}
      @Dropping @Roles override open() {}
    }
    class Child extends Middle {
      @Public override admins() {}
      @Roles.skip override open() {}
      @Roles override skips() {}
    }
    expect(faultsOf(new Child())).toEqual([]);
  });

  test('is not a method that a decorator with `inherited` has borrowed, but may be of one', () => {
    @Traced
    class Borrowing extends Base {}
    class Child extends Borrowing {
      override admins() {}
    }
    expect(faultsOf(new Borrowing(), new Child())).toEqual(['Child.admins']);
  });

  test('is not the constructor that a mixin has copied in', () => {
    @Roles
    class Marked {}
    class Child extends Marked {}
    Child.prototype.constructor = class Mixin {};
    expect(faultsOf(new Child())).toEqual([]);
  });

  test('that a mixin has copied in is judged by the rules that its function carries', () => {
    class Child extends Base {}
    Object.assign(Child.prototype, { admins: Base.prototype.open, open: Base.prototype.plain });
    expect(faultsOf(new Child())).toEqual(['Child.open']);
  });

  test("counts hand-written metadata under the marker's key as a rule", () => {
    const ByHand: MethodDecorator = (_prototype, _name, { value }) =>
      Reflect.defineMetadata(Roles.KEY, {}, value!);
    class Middle extends Base {
      @ByHand override admins() {}
      @ByHand @Roles override open() {}
      @ByHand override plain() {}
    }
    class Child extends Middle {
      override plain() {}
    }
    expect(faultsOf(new Middle(), new Child())).toEqual(['Child.plain']);
  });
});

describe('an object', () => {
  test('may bind a method with no rule, or one whose metadata it copies', () => {
    const api = new Base();
    for (const name of ['plain', 'open']) api[name] = api[name].bind(api);
    copyMetadata(api.open, Base.prototype.open);
    expect(faultsOf(api)).toEqual([]);
  });

  test("may not put a marked field in a method's place, since the field's function has no marker", () => {
    class Child extends Base {
      @Roles override plain = () => {};
    }
    expect(faultsOf(new Child())).toEqual(['Child.plain (from Base)']);
  });

  test("behind a tracer's proxy is judged by the copies that the proxy hands out", () => {
    const traced = (adjust: typeof copyMetadata) =>
      new Proxy(new Base(), {
        get(target, name) {
          const copy = target[name].bind(target);
          adjust(copy, target[name]);
          return copy;
        },
      });
    expect(faultsOf(traced(copyMetadata))).toEqual([]);
    expect(faultsOf(traced(() => {}))).toEqual(['Base.admins', 'Base.open', 'Base.skips']);
  });

  test("has no getter run, and one in a marked method's place is a fault", () => {
    const get = jest.fn();
    class Api extends Base {}
    Object.defineProperty(Api.prototype, 'total', { get });
    expect(faultsOf(Object.defineProperties(new Api(), { admins: { get }, plain: { get } }))).toEqual([
      'Api.admins (from Base)',
    ]);
    expect(get).not.toHaveBeenCalled();
  });

  test('may be any value, even a proxy that throws', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const throwing = new Proxy(new Base(), { get: () => proxy['anything'] });
    expect(faultsOf(undefined, null, 7, 'text', Object.create(null), Base, proxy, throwing)).toEqual([]);
  });

  test('may be missing, and then its class is checked', () => {
    class Child extends Base {
      override admins() {}
    }
    expect(() => checkMarkers(discoveryOf({ instance: null, metatype: Child }), Roles)).toThrow(
      'Child.admins',
    );
  });
});

test('a second check with the same markers adds nothing to the cost of a request', () => {
  const getInstanceByContextId = () => undefined;
  const wrapper = { instance: new Base(), isDependencyTreeStatic: () => false, getInstanceByContextId };
  checkMarkers(discoveryOf(wrapper), Roles, Public);
  const watching = wrapper.getInstanceByContextId;
  checkMarkers(discoveryOf(wrapper), Roles, Public);
  expect(watching).not.toBe(getInstanceByContextId);
  expect(wrapper.getInstanceByContextId).toBe(watching);
});

test.each([
  ['no marker', [discoveryOf()], 'needs a marker'],
  ['a marker that was called', [discoveryOf(), Roles('admin')], 'no marker as argument 2'],
  ['a skip', [discoveryOf(), Roles, Roles.skip], 'no marker as argument 3'],
  [
    "a decorator of Nest's, which has only a KEY",
    [discoveryOf(), Object.assign(() => {}, { KEY: 'roles' })],
    'no marker',
  ],
  ['an import that is still undefined', [discoveryOf(), undefined], 'no marker'],
  ['no DiscoveryService', [Roles, Public], "takes Nest's DiscoveryService first"],
])('%s is INVALID_CONFIG', (_what, args, text) => {
  expect(() => (checkMarkers as (...args: unknown[]) => void)(...args)).toThrow(
    expect.objectContaining({ code: 'INVALID_CONFIG', message: expect.stringContaining(text) }),
  );
});
