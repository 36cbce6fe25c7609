import { Controller, Get, SetMetadata } from '@nestjs/common';
import { compose, marker } from 'biwrap';
import { optionsFor } from 'biwrap/nestjs';
import { descriptorOf, refusal, Through, untyped } from '../support/fixtures';

const CONFIG = { name: 'Role', defaults: { role: 'anyone' as string }, positional: ['role'] } as const;
const Role = marker(CONFIG);

/** The same marker, but on a class it stands only for the methods that `methods` picks. */
const roleOn = (methods) => marker({ ...CONFIG, key: Role.KEY, onClass: 'methods', methods });
const RoleOnRoutes = roleOn((fn) => Reflect.hasMetadata('path', fn));

/** What a guard reads for a method of the controller, or for the function that Nest calls in its place. */
function roleOf(Class, route) {
  const handler = typeof route === 'string' ? Class.prototype[route] : route;
  return optionsFor(Role, { getClass: () => Class, getHandler: () => handler })?.role;
}

describe("a route's own marker and its controller's", () => {
  @Role('editor')
  @Controller()
  class Articles {
    @Get() list() {}
    @Role('admin') @Get() clear() {}
    @Role('top') @Role('beneath') @Get() twice() {}
    @Role.skip @Get() health() {}
    @Role.skip @Role('admin') @Get() both() {}
  }

  test.each([
    ["a route with no marker has the controller's", 'list', 'editor'],
    ["a route's own marker wins", 'clear', 'admin'],
    ['the topmost of two wins', 'twice', 'top'],
    ["skip sets the controller's aside", 'health', undefined],
    ["skip leaves the route's own", 'both', 'admin'],
  ])('%s', (_name, route, role) => {
    expect(roleOf(Articles, route)).toBe(role);
  });

  test('with neither, there are no options', () => {
    class Open {
      @Get() list() {}
    }
    expect(roleOf(Open, 'list')).toBeUndefined();
  });

  test("another marker's options and skip don't count", () => {
    const Plan = marker({ name: 'Plan', defaults: { role: 'paying' } });
    @Plan
    @Role('editor')
    class Reports {
      @Plan.skip @Get() list() {}
    }
    const context = { getClass: () => Reports, getHandler: () => Reports.prototype.list };
    expect(optionsFor(Role, context)).toEqual({ role: 'editor' });
    expect(optionsFor(Plan, context)).toBeUndefined();
  });

  test('a marker that is composed of a skip opens its route alone', () => {
    const Public = compose(() => Role.skip, { name: 'Public', on: ['method'] });
    @Role('editor')
    class Pages {
      @Public @Get() home() {}
      @Get() drafts() {}
    }
    const isPublic = (handler) => !!optionsFor(Public, { getClass: () => Pages, getHandler: () => handler });
    expect(isPublic(Pages.prototype.home)).toBe(true);
    expect(roleOf(Pages, 'home')).toBeUndefined();
    expect(isPublic(Pages.prototype.drafts)).toBe(false);
    expect(roleOf(Pages, 'drafts')).toBe('editor');
  });

  describe('on a subclass', () => {
    class Plain extends Articles {}

    @Role('owner')
    class Owned extends Articles {}

    class Overriding extends Articles {
      @Get() override clear() {
        super.clear();
      }
      @Get() override health() {
        super.health();
      }
    }

    test.each([
      ["the base class's marker holds", Plain, 'list', 'editor'],
      ["the nearest class's marker wins for an inherited route", Owned, 'list', 'owner'],
      ['an inherited route keeps its own marker', Owned, 'clear', 'admin'],
      ['an inherited route keeps its skip', Owned, 'health', undefined],
      ["an override has the controller's marker, and not its parent's", Overriding, 'clear', 'editor'],
      ["an override doesn't inherit a skip", Overriding, 'health', 'editor'],
    ])('%s', (_name, Class, route, role) => {
      expect(roleOf(Class, route)).toBe(role);
    });
  });

  test("a bound handler has lost its own marker, and gets the controller's", () => {
    expect(roleOf(Articles, Articles.prototype.clear.bind(null))).toBe('editor');
  });
});

test('a marker that is applied after the first request counts from then on', () => {
  @Role('editor')
  class Articles {
    @Get() list() {}
  }
  expect(roleOf(Articles, 'list')).toBe('editor');
  Role.skip(Articles.prototype, 'list', descriptorOf(Articles.prototype, 'list'));
  expect(roleOf(Articles, 'list')).toBeUndefined();
});

test("a mixin's method keeps its class's marker, unless the controller has one", () => {
  @RoleOnRoutes('auditor')
  class Auditing {
    @Get() audit() {}
  }
  class Plain {}
  @Role('editor')
  class Marked {}
  for (const { prototype } of [Plain, Marked]) Object.assign(prototype, { audit: Auditing.prototype.audit });
  expect(roleOf(Plain, 'audit')).toBe('auditor');
  expect(roleOf(Marked, 'audit')).toBe('editor');
});

test("another decorator's use on a method doesn't change whose marker the method has", () => {
  @Through
  @Role('editor')
  class Articles {
    @Role('admin') @Get() clear() {}
  }
  @RoleOnRoutes('editor')
  class Base {
    @Through @Get() list() {}
  }
  @Role('owner')
  class Sub extends Base {}
  expect(roleOf(Articles, 'clear')).toBe('admin');
  expect(roleOf(Sub, 'list')).toBe('owner');
});

test('a hand-written decorator with the same key is read too', () => {
  const ByHand = (role: string) => SetMetadata(Role.KEY, { role });
  @Role('editor')
  class Base {
    @Get() list() {}
    @ByHand('admin') @Get() clear() {}
  }
  @ByHand('owner')
  class Sub extends Base {}
  @ByHand('owner')
  class Alone {
    @Get() list() {}
  }
  expect(roleOf(Base, 'clear')).toBe('admin');
  expect(roleOf(Sub, 'list')).toBe('owner');
  expect(roleOf(Alone, 'list')).toBe('owner');
});

describe('a marker with methods', () => {
  class Base {
    @Get() inherited() {}
  }
  @RoleOnRoutes('editor')
  class Articles extends Base {
    @Get() list() {}
    helper() {}
    @Role('admin') marked() {}
  }

  test('covers the methods that it picks, and no others', () => {
    expect(roleOf(Articles, 'list')).toBe('editor');
    expect(roleOf(Articles, 'helper')).toBeUndefined();
  });

  test("covers a base class's route, and one that a subclass adds", () => {
    class Sub extends Articles {
      @Get() added() {}
      addedHelper() {}
    }
    expect(roleOf(Articles, 'inherited')).toBe('editor');
    expect(roleOf(Sub, 'added')).toBe('editor');
    expect(roleOf(Sub, 'addedHelper')).toBeUndefined();
  });

  test('is asked about an override itself', () => {
    class Sub extends Articles {
      override list() {}
    }
    expect(roleOf(Sub, 'list')).toBeUndefined();
  });

  test("judges a bound handler by the class's own method", () => {
    expect(roleOf(Articles, Articles.prototype.list.bind(null))).toBe('editor');
    expect(roleOf(Articles, Articles.prototype.helper.bind(null))).toBeUndefined();
  });

  test('covers a bound handler that has lost a marker of its own', () => {
    expect(roleOf(Articles, Articles.prototype.marked.bind(null))).toBe('editor');
  });

  test("covers a handler that it can't identify", () => {
    expect(roleOf(Articles, function stranger() {})).toBe('editor');
  });

  test('still covers a method that it picked, when a later wrapper hides why', () => {
    @RoleOnRoutes('editor')
    class Wrapped {
      @Get() list() {}
    }
    Wrapped.prototype.list = function list() {};
    expect(roleOf(Wrapped, 'list')).toBe('editor');
  });

  test("leaves the other methods to the use beneath it, and then to the base class's", () => {
    @Role('member')
    class Members {}
    @RoleOnRoutes('admin')
    class Sub extends Members {
      @Get() list() {}
      helper() {}
    }
    @RoleOnRoutes('admin')
    @Role('editor')
    class Twice extends Members {
      @Get() list() {}
      helper() {}
    }
    expect(roleOf(Sub, 'list')).toBe('admin');
    expect(roleOf(Sub, 'helper')).toBe('member');
    expect(roleOf(Twice, 'list')).toBe('admin');
    expect(roleOf(Twice, 'helper')).toBe('editor');
  });

  test('gets the method and its site', () => {
    const methods = jest.fn(() => false);
    @roleOn(methods)
    class Empty extends Base {}
    roleOf(Empty, 'inherited');
    expect(methods.mock.calls).toEqual([
      [Base.prototype.inherited, { kind: 'method', name: 'inherited', static: false, owner: Empty }],
    ]);
  });
});

test.each([undefined, {}, () => {}])(
  '%p is no marker, and is refused so that no route opens',
  (decorator) => {
    class Articles {
      list() {}
    }
    const context = { getClass: () => Articles, getHandler: () => Articles.prototype.list };
    expect(refusal(() => optionsFor(untyped(decorator), context))).toMatch(
      /^INVALID_CONFIG optionsFor takes a decorator that has a KEY/,
    );
  },
);
