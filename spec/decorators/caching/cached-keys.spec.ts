import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { UTCDate } from '@date-fns/utc';
import { transformSync } from 'esbuild';
import Keyv from 'keyv';
import ts from 'typescript';
import { biwrap } from 'biwrap';
import { Cached } from 'biwrap/decorators';
import { untyped } from '../../support/fixtures';
import { codesOf, hideWarnings, service } from './services';

hideWarnings();

test('what 1.1.0 wrote through Keyv is found', async () => {
  const written = JSON.parse(readFileSync(join(__dirname, 'fixtures/written-by-1.1.0.json'), 'utf8'));
  const store = new Keyv(new Map(Object.entries(written)));
  const miss = () => Promise.reject(new Error('a miss'));
  class Users {
    @Cached('users', { store }) find(...args) {
      return miss();
    }
    @Cached('all users é', { store, key: ({ id }) => ({ id }) }) keyed(user) {
      return miss();
    }
    @Cached('users', { store }) static count() {
      return miss();
    }
    @Cached('users', { store }) none() {
      return miss();
    }
  }
  const load = Cached(
    function load(id: number) {
      return miss();
    },
    'fn',
    { store },
  );
  const users = new Users();
  const found = (count) => ({ from: '1.1.0', call: 'find', count });
  expect(
    await Promise.all([
      users.find(),
      users.find(7, 'é😀"\ud800', { b: null, a: [undefined, -0, NaN, 2n, new Date(5)] }),
      users.find('😀'.repeat(20_000).slice(1), 1),
      users.find(nested(2000)),
      users.keyed({ id: 3 }),
      Users.count(),
      users.none(),
      load(1),
    ]),
  ).toEqual([found(0), found(3), found(2), found(1), ['1.1.0', 3], 110, undefined, 'loaded by 1.1.0']);
});

function nested(depth: number) {
  return Array.from({ length: depth }).reduce((inner) => [inner], 1);
}

describe('a class that inherits the member', () => {
  function family(options = {}) {
    const store = new Map();
    const onError = jest.fn();
    let runs = 0;
    class Repo {
      table = 'none';
      @Cached('repo', { store, onError, ...options }) async find(id: number) {
        return `${this.table} ${++runs}`;
      }
      @Cached('repo', { store, onError }) static async count() {
        return `${this.name} ${++runs}`;
      }
    }
    class Users extends Repo {
      override table = 'users';
    }
    class Orders extends Repo {
      override table = 'orders';
    }
    return { Repo, Users, Orders, store, onError };
  }

  test('has results of its own, also in overlapping calls and for a static member', async () => {
    const { Repo, Users, Orders, store } = family();
    const ask = () =>
      Promise.all([Repo, Users, Orders].flatMap((Class) => [new Class().find(1), Class.count()]));
    const first = ['none 1', 'Repo 2', 'users 3', 'Users 4', 'orders 5', 'Orders 6'];
    expect([await ask(), await ask()]).toEqual([first, first]);
    expect([...store].map(([key, { biwrap }]) => [key[7], biwrap].join())).toEqual([
      '1,1',
      '1,1',
      '2,2',
      '2,2',
      '2,2',
      '2,2',
    ]);

    await Promise.all([Cached.evict(new Users(), 'find', 1), Cached.evict(Orders, 'count')]);
    expect(await ask()).toEqual(['none 1', 'Repo 2', 'users 7', 'Users 4', 'orders 5', 'Orders 8']);
  });

  test("has results of its own for a static field's function too", async () => {
    class Repo {
      @Cached('repo', { store: new Map() }) static table = async function () {
        return this.name;
      };
    }
    class Users extends Repo {}
    expect(await Repo.table()).toBe('Repo');
    expect(await Users.table()).toBe('Users');
  });

  test('is known by its name to another process', async () => {
    const one = family();
    await new one.Users().find(1);
    const two = family({ store: one.store });
    expect([await new two.Orders().find(1), await new two.Users().find(1)]).toEqual(['orders 1', 'users 1']);
  });

  describe('beside a namesake that only another process has met', () => {
    /** A new base class has met no subclass yet, as in a new process. */
    function ordersNamedUsers(store) {
      return class Users extends family({ store }).Repo {
        override table = 'orders';
      };
    }

    test("never gets the other's result", async () => {
      const { Users, store } = family();
      const Namesake = ordersNamedUsers(store);
      const answers: string[] = [];
      for (const Class of [Users, Namesake, Namesake, Users]) answers.push(await new Class().find(1));
      expect(answers).toEqual(['users 1', 'orders 1', 'orders 1', 'users 2']);
    });

    test("still evicts the other's result, since that may be its own from another build", async () => {
      const { Users, store } = family();
      await new Users().find(1);
      await Cached.evict(new (ordersNamedUsers(store))(), 'find', 1);
      expect(await new Users().find(1)).toBe('users 2');
    });

    test('keeps its results apart when a minifier gave both their name', async () => {
      const { store } = family();
      // esbuild picks names by how often each letter occurs.
      const built = ['notes', 'tones'].map((table) => {
        const source = `(Repo) => { class Long${table} extends Repo { table = '${table}' } return [Long${table}, Long${table}] }`;
        const { code } = transformSync(`result = ${source}`, { minify: true });
        return runInNewContext(code)(family({ store }).Repo)[0];
      });
      expect(built[0].name).toBe(built[1].name);
      expect([await new built[0]().find(1), await new built[1]().find(1)]).toEqual(['notes 1', 'tones 1']);
    });
  });

  test('runs uncached if it has no name, or the name of another', async () => {
    const { Repo, Users, onError } = family();
    const Namesake = class Users extends Repo {
      override table = 'others';
    };
    const nameless = new (untyped(class extends Repo {}))();
    const answers: string[] = [];
    for (const repo of [new Users(), new Namesake(), new Users(), nameless, nameless])
      answers.push(await repo.find(1));
    expect(answers).toEqual(['users 1', 'others 2', 'users 3', 'none 4', 'none 5']);
    expect(
      onError.mock.calls.map(([{ message }]) => /two classes are named Users|has no name/.exec(message)?.[0]),
    ).toEqual(['two classes are named Users', 'two classes are named Users', 'has no name', 'has no name']);
  });

  test("is not one that onClass: 'self' made of the declaring class", async () => {
    const { Repo } = family();
    const Stamped = biwrap((Base) => class extends Base {}, { onClass: 'self' })(Repo);
    expect([await new Repo().find(1), await new Stamped().find(1)]).toEqual(['none 1', 'none 1']);
  });

  test.each(['repo', 'other'])('evict reaches an override named %s and its super method', async (name) => {
    const { Repo, store } = family();
    class Users extends Repo {
      @Cached(name, { store }) override async find(id: number) {
        return `user ${await super.find(id)}`;
      }
    }
    for (const [users, runs] of [
      [new Users(), 1],
      [new (class Admins extends Users {})(), 3],
    ] as const) {
      expect([await users.find(1), await users.find(1)]).toEqual(Array(2).fill(`user none ${runs}`));
      await Cached.evict(users, 'find', 1);
      expect(await users.find(1)).toBe(`user none ${runs + 1}`);
    }
  });

  test('evict reaches a method that a mixin copied under another name', async () => {
    const { Repo, store } = family();
    class Mixed {}
    const mixed: any = new Mixed();
    Object.assign(Mixed.prototype, { load: Repo.prototype.find });
    await mixed.load(1);
    await Cached.evict(mixed, 'load', 1);
    expect(store.size).toBe(0);
  });
});

test("a method that is called with no object shares its class's results", async () => {
  const { users, run } = service({ store: new Map() });
  const { find } = users;
  await users.find(1);
  expect(await find(1)).toBe(1);
  expect(run).toHaveBeenCalledTimes(1);
});

describe('an instance as an argument', () => {
  class Page {
    page = 1;
  }
  class Query extends Page {
    colour = '#fff';
    constructor(partial = {}) {
      super();
      Object.assign(this, partial);
    }
    static describe() {}
  }

  test('counts by its data and its class', async () => {
    const { users, run } = service({ store: new Map() });
    const queries = [
      new Page(),
      new Page(),
      { page: 1 },
      new Query(),
      new Query({ page: 2 }),
      new Query({ page: 2 }),
      [new Page()],
    ];
    for (const query of queries) await users.find(query);
    expect(run.mock.calls.map(([query]) => queries.indexOf(query))).toEqual([0, 2, 3, 4, 6]);
  });

  test('is not taken for one of another class with the same name', async () => {
    const onError = jest.fn();
    const { users, run } = service({ store: new Map(), onError });
    await users.find(new Page());
    await users.find(
      new (class Page {
        page = 1;
      })(),
    );
    expect([run.mock.calls.length, codesOf(onError)]).toEqual([2, ['UNSUPPORTED_SITE']]);
  });

  const PRIVATE = 'class Dto { #id = 1; static idOf(dto) { return dto.#id; } }; new Dto()';
  test.each([
    [
      'a method',
      new (class Dto {
        id() {}
      })(),
    ],
    [
      "a base class's getter",
      new (class Dto extends class {
        get id() {
          return 1;
        }
      } {})(),
    ],
    ['a getter of its own', Object.defineProperty(new Page(), 'id', { get: () => 1, enumerable: true })],
    ['a hidden property', Object.defineProperty(new Page(), 'id', { value: 1 })],
    ['a private field', runInNewContext(PRIVATE)],
    ['a private field from tsc', runInNewContext(ts.transpile(PRIVATE, { target: ts.ScriptTarget.ES2020 }))],
    ['a private field from esbuild', runInNewContext(transformSync(PRIVATE, { target: 'es2020' }).code)],
    ['a built-in base', new (class Dto extends Set {})()],
  ])('is refused if it has %s', (_what, dto) =>
    expect(service({ store: new Map() }).users.find(dto)).rejects.toMatchObject({ code: 'MISSING_OPTION' }),
  );
});

test('data may be nested 2,500 levels deep, and no deeper', async () => {
  const { users } = service({ store: new Map() }, async () => 'ran');
  expect(await users.find(nested(2500))).toBe('ran');
  await expect(users.find(nested(2501))).rejects.toThrow(/nested more than 2500 levels deep. Pass "key"/);
});

describe.each([undefined, ({ page }) => page])('with key %p, an argument that its caller reuses', (key) => {
  const setUp = (body) => service({ store: new Keyv(), key, onError() {} }, body).users;

  test.each([
    ['at once', async ({ page }) => page],
    ['after a wait', async (query) => (await new Promise(setImmediate), query.page)],
  ])('files no result under another key, where the method reads it %s', async (_when, body) => {
    const users = setUp(body);
    const query = { page: 0 };
    const calls: unknown[] = [];
    for (const page of [1, 2, 3]) {
      calls.push(users.find(Object.assign(query, { page })));
      if (page === 2) for (let tick = 0; tick < 30; tick++) await undefined;
    }
    await Promise.all(calls);
    expect(await Promise.all([1, 2, 3].map((page) => users.find({ page })))).toEqual([1, 2, 3]);
  });

  test('gives no wrong result to a call that joined', async () => {
    const users = setUp(async ({ page }) => page);
    const query = { page: 1 };
    const calls = [users.find(query), users.find({ page: 1 })];
    query.page = 2;
    expect((await Promise.all(calls))[1]).toBe(1);
  });
});

test('a method that fills in its own argument as it starts is cached', async () => {
  const { users, run } = service({ store: new Map() }, async (query) => (query.limit ??= 10));
  expect([await users.find({}), await users.find({}), run.mock.calls.length]).toEqual([10, 10, 1]);
});

describe('state that no key would show', () => {
  class Zoned extends Date {
    #zone = 'UTC';
  }
  class Utc extends Date {
    override getHours() {
      return this.getUTCHours();
    }
  }
  const bare = (data) => Object.assign(Object.create(null), data);
  function Dto() {}
  Object.setPrototypeOf(Dto.prototype, bare({ id: 1 }));
  function Rootless() {}
  Object.setPrototypeOf(Rootless.prototype, null).id = 1;

  test.each([
    ['a date with a private field', new Zoned(0)],
    ['a date with a hidden property', Object.defineProperty(new Date(0), 'zone', { value: 'UTC' })],
    ['an object that inherits from one with no prototype', Object.create(bare({ id: 1 }))],
    ['an instance that does', new Dto()],
    ['an instance whose own prototype has data and no parent', new Rootless()],
    ['an object that inherits from a plain one', Object.create({ id: 1 })],
    ['an instance of a subclass of Array', class Page extends Array {}.of(1)],
  ])('%s is refused', (_what, argument) =>
    expect(service({ store: new Map() }).users.find(argument)).rejects.toMatchObject({
      code: 'MISSING_OPTION',
    }),
  );

  test.each([
    ['a subclass of Date that adds nothing', new (class Day extends Date {})(5), new Date(5)],
    ['a date with methods of its own', new Utc(5), new Date(5)],
    ["date-fns's UTCDate", new UTCDate(5), new Date(5)],
    ["another realm's date", runInNewContext('new Date(5)'), new Date(5)],
    ['an object that inherits nothing', Object.assign(Object.create(bare({})), { id: 1 }), { id: 1 }],
  ])('%s keeps its key', async (_what, argument, equal) => {
    const { users, run } = service({ store: new Map() });
    await users.find(equal);
    await users.find(argument);
    expect(run).toHaveBeenCalledTimes(1);
  });
});

test("a long list's items stay in their order in the key", async () => {
  const store = new Map();
  await service({ store }).users.find([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  const text = '{"args":[[0,1,2,3,4,5,6,7,8,9,10]],"member":"find","name":"users","static":false}';
  expect([...store.keys()]).toEqual([
    `biwrap:1:users:find:${createHash('sha256').update(text).digest('hex')}`,
  ]);
});
