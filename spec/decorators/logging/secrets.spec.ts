import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import lodash from 'lodash';
import * as v from 'valibot';
import { z } from 'zod';
import { z as zod3 } from 'zod/v3';
import { Log, Validate, WarnSlow } from 'biwrap/decorators';

function shown(fn, ...args) {
  const info = jest.fn();
  Log(fn, { logger: { info } })(...args);
  return info.mock.calls[0]![0].replace(/^.*?\((.*)\) started$/, '$1');
}
const taking = (name: string) => runInNewContext(`(function load(${name}) {})`);

test.each(
  'authHeader AUTH_HEADER basicAuth signingKey encryption_key JWTKey bearer passHash pinCode otp sessionId connectionString databaseUrl cardNumber card creditCard cardNo ccNumber pan iban payeeIban card_num'.split(
    ' ',
  ),
)('a parameter named %s is hidden', (name) => expect(shown(taking(name), 'hunter2')).toBe(`${name}=***`));

test.each(
  'author authorId key cacheKey sortKey keyword monkey shipping passenger cardId discard cc panX japan'.split(
    ' ',
  ),
)('a parameter named %s is shown', (name) => expect(shown(taking(name), 'a')).toBe(`${name}="a"`));

test('a method named like a secret hides all but ids', () => {
  const methods = { setPassword(userId, value) {}, setPin(value) {}, tokenize(text) {} };
  expect([
    shown(methods.setPassword, 7, 'hunter2'),
    shown(methods.setPin, 1234),
    shown(methods.tokenize, 'a'),
  ]).toEqual(['userId=7, value=***', 'value=***', 'text="a"']);
});

test("where names can't be read, no string is shown", () => {
  function login(user, password) {}
  const unreadable = [
    login.bind(null),
    lodash.once(login),
    (...args) => Reflect.apply(login, null, args),
    (...all: [any, any]) => login(...all),
    function (...given: [any, any]) {
      return login.apply(this, given);
    },
  ];
  for (const fn of unreadable) expect(shown(fn, 7, 'hunter2')).toMatch(/^\S+=7, \S+=\*\*\*$/);
  expect(shown((...tags) => tags.length, 'a')).toBe('tags[0]="a"');
});

test('nor beneath a wrapper that has names of its own', () => {
  const info = jest.fn();
  const Theirs = (_target, _key, descriptor) => {
    const fn = descriptor.value;
    descriptor.value = function (first, second) {
      return fn.call(this, first, second);
    };
  };
  class Users {
    @Log({ logger: { info } }) @Theirs login(user, password) {}
  }
  new Users().login(7, 'hunter2');
  expect(info.mock.calls[0]).toEqual(['Users.login(first=7, second=***) started']);
});

test.each([
  ['postgres://u:hunter2@h/db', 'postgres://u:***@h/db'],
  ['redis://:hunter2@h:6379', 'redis://:***@h:6379'],
  ['amqp://u@x:hun@t/er#2@h', 'amqp://u@x:***@h'],
  ['amqp://u:12345@h', 'amqp://u:***@h'],
  [`postgres://u:${'hunter2'.repeat(9)}@h`, 'postgres://u:***@h'],
  ['to a://h:1/ or b://u:hunter2@h', 'to a://h:1/ or b://u:***@h'],
  ['jdbc:pg://h/db?user=u&password=hunter2', 'jdbc:pg://h/db?user=u&password=***'],
  ['https://h:8080/users/@guest?page=2', 'https://h:8080/users/@guest?page=2'],
  ['http://[::1]/@guest', 'http://[::1]/@guest'],
  ['/reset?token=s3cret&page=2', '/reset?token=***&page=2'],
  ['/login?u[name]=a&u[password]=s3cret', '/login?u[name]=a&u[password]=***'],
  ['/login?u%5Bpin%5D=1234', '/login?u%5Bpin%5D=***'],
])('the URL %s shows as %s', (url, expected) => {
  expect(shown(taking('url'), url)).toBe(`url="${expected}"`);
});

describe('in a long text', () => {
  const long = 'hunter2'.repeat(100_000);

  test.each([
    ['a password', `postgres://u:${long}@h`, 'postgres://u:***…'],
    ['a password with an @ in it', `postgres://u:a@${long}@h`, 'postgres://u:***…'],
    ['a query parameter', `/reset?token=${long}`, '/reset?token=***…'],
    [
      'a password before the rest',
      `postgres://u:hunter2@h ${'x'.repeat(5000)}`,
      `postgres://u:***@h ${'x'.repeat(21)}…`,
    ],
  ])('%s stays hidden', (_what, url, expected) => {
    expect(shown(taking('url'), url)).toBe(`url="${expected}"`);
  });

  test.each(['http://h:3000', 'https://h.example'])(
    'the quoted URL %s is not taken for the start of a password',
    (url) => {
      expect(shown(taking('body'), JSON.stringify({ url, code: 502, long }))).toContain('502');
    },
  );

  test('the search for secrets does no more work for a longer text', () => {
    const searchedIn = (links: number) => {
      const replace = jest.spyOn(String.prototype, 'replace');
      shown(taking('html'), '<a href="https://h/?page=2">'.repeat(links));
      const lengths = replace.mock.contexts.map((text) => String(text).length);
      replace.mockRestore();
      return Math.max(...lengths);
    };
    expect(searchedIn(10_000)).toBe(searchedIn(100));
  });
});

test("a URL's password is hidden in an error's message too", () => {
  const info = jest.fn();
  const connect = () => {
    throw new Error('postgres://u:hunter2@h/db is down');
  };
  expect(Log(connect, { logger: { info }, errorMessage: true })).toThrow('hunter2');
  expect(info.mock.lastCall[0]).toContain('"postgres://u:***@h/db is down"');
});

test.each([
  ['a quoted host', '{"api":"https://api.example.com","db":"postgres://app:'],
  ['a quoted port', '{"api":"https://api.example.com:8443","db":"postgres://app:'],
  ['a quoted host and an address', '{"api":"https://api.example.com","to":"a@b","db":"postgres://app:'],
  ['a quoted host, with an @ inside', '{"api":"https://api.example.com","db":"postgres://app:x@'],
])('a password that is cut off is hidden after %s', (_name, start) => {
  const info = jest.fn();
  const connect = () => {
    throw new Error(`${start}${'hunter2'.repeat(200)}@db"}`);
  };
  expect(Log(connect, { logger: { info }, errorMessage: true })).toThrow('hunter2');
  expect(info.mock.lastCall[0]).toMatch(/api\.example\.com.*:\*\*\*/);
  expect(info.mock.lastCall[0]).not.toContain('hunter2');
});

describe.each([
  ['Log', (write, format?) => Log({ values: false, logger: { info: write }, format })],
  ['WarnSlow', (write, format?) => WarnSlow(0, { values: false, logger: { warn: write }, format })],
])('with values: false, %s', (_name, make) => {
  const slowly = function find(id, key) {
    jest.advanceTimersByTime(1);
  };
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());

  test.each([
    ['shows no value', undefined],
    ['gives format none in call', ({ call }) => call],
  ])('%s', (_what, format) => {
    const write = jest.fn();
    make(write, format)(slowly)(7, 'hunter2');
    expect(write.mock.lastCall[0]).toContain('find(id=***, key=***)');
  });
});

describe('Validate', () => {
  function failure(schema, value) {
    try {
      Validate(function login(given) {}, [schema])(value);
    } catch (error) {
      return error as Error & { cause: any[] };
    }
    throw new Error('nothing was thrown');
  }

  test.each([
    [v.number(), 'hunter2'],
    [v.pipe(v.string(), v.trim(), v.email()), ' hunter2 '],
    [v.object({ password: v.number() }), { password: 'hunter2' }],
    [v.object({ age: v.number() }), { age: 'x', password: 'hunter2' }],
    [v.union([v.number(), v.boolean()]), 'hunter2'],
    [v.object({ pin: v.string() }), { pin: 20262026 }],
    [zod3.enum(['user', 'admin']), 'hunter2'],
    [zod3.object({ role: zod3.enum(['user']) }), { role: "it's hunter2" }],
    [zod3.nativeEnum({ Low: 1, High: 2 }), 20262026],
    [
      z.object({ password: z.string().refine(() => false, { error: ({ input }) => `${input} is weak` }) }),
      { password: 'hunter2' },
    ],
  ])('neither the message nor a logged error has the refused value, case %#', (schema, value) => {
    expect(inspect(failure(schema, value), { depth: null })).not.toMatch(/hunter2|20262026/);
  });

  test('what was expected stays in the message, and code can still read the issue', () => {
    const { message, cause } = failure(v.object({ password: v.number() }), { password: 'hunter2' });
    expect(message).toBe(
      'login: argument "given" is invalid: password: Invalid type: Expected number but received ***',
    );
    expect([cause[0].type, cause[0].input, cause[0].path[0].key]).toEqual(['number', 'hunter2', 'password']);
  });
});
