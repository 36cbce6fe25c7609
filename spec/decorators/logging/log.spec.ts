import pino from 'pino';
import { NEVER } from 'rxjs';
import { Log, Measure, Retry } from 'biwrap/decorators';
import { advance, sleep, useFakeTimers } from '../../support/timers';

useFakeTimers();
let lines: string[];
beforeEach(() => void (lines = []));
const logger = { info: (line) => lines.push(line), warn: (line) => lines.push(line) };
const Logged = Log.with({ logger });

/** The arguments as Log shows them. */
function shown(fn, ...args) {
  Logged(fn)(...args);
  return lines.at(-2)!.replace(/^\w+\((.*)\) started$/, '$1');
}

describe('Log', () => {
  test('writes a line at the start, and one with outcome and duration', async () => {
    @Logged
    class Orders {
      find(id: number) {
        return sleep(25);
      }
      save() {
        throw new RangeError('holds a secret');
      }
      changes() {
        return NEVER;
      }
    }
    const orders = new Orders();
    void orders.find(3);
    await advance(25);
    expect(() => orders.save()).toThrow(RangeError);
    orders.changes().subscribe().unsubscribe();
    expect(lines).toEqual([
      'Orders.find(id=3) started',
      'Orders.find(id=3) succeeded after 25 ms',
      'Orders.save() started',
      'Orders.save() failed with [RangeError] after 0 ms',
      'Orders.changes() started',
      'Orders.changes() was cancelled after 0 ms',
    ]);
  });

  test('uses the console as it is at the call, at the level given', () => {
    const fn = Log(function load() {}, 'debug');
    const debug = jest.spyOn(console, 'debug').mockImplementation(() => {});
    fn();
    expect(debug.mock.calls).toEqual([['load() started'], ['load() succeeded after 0 ms']]);
  });

  test('pino fits', () => {
    const sink = pino({ base: null, timestamp: false }, { write: (line) => lines.push(line) });
    Log(function load(text) {}, 'log', { logger: sink })('100%s');
    expect(JSON.parse(lines[0]!)).toEqual({ level: 30, msg: 'load(text="100%s") started' });
  });

  test('format makes the lines', () => {
    Logged(function load(id) {}, { format: ({ outcome, args, call }) => `${outcome} ${args} ${call}` })(1);
    expect(lines).toEqual(['undefined 1 load(id=1)', 'success 1 load(id=1)']);
  });

  test("a broken logger doesn't break the call", () => {
    const reported = jest.spyOn(console, 'error').mockImplementation(() => {});
    expect(
      Log(() => 1, {
        logger: {
          info() {
            throw new Error('disk full');
          },
        },
      })(),
    ).toBe(1);
    expect(reported).toHaveBeenCalledTimes(1);
  });
});

describe('a log line is safe', () => {
  test('strings are quoted, escaped to one line and cut short', () => {
    expect(shown((text) => {}, 'a"\n\u2028\u001b\u0085\u202e')).toBe(
      String.raw`text="a\"\n\u2028\u001b\u0085\u202e"`,
    );
    expect(shown((text) => {}, 'x'.repeat(1000))).toBe(`text="${'x'.repeat(40)}…"`);
  });

  test('other primitives show as they are', () => {
    expect(shown((a, b, c, d, e) => {}, null, undefined, true, 2n, Symbol('s\n'))).toBe(
      String.raw`a=null, b=undefined, c=true, d=2n, e=Symbol(s\n)`,
    );
  });

  test('objects show their type, and no getter or toString runs', () => {
    const trap = jest.fn();
    class User {
      password = 'hunter2';
      get [Symbol.toStringTag]() {
        return trap();
      }
      toString() {
        return trap();
      }
    }
    const tricky = Object.create(Object.defineProperty({}, 'constructor', { get: trap }));
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(shown((a, b, c, d, e, f) => {}, new User(), [1], tricky, Object.create(null), trap, proxy)).toBe(
      'a=[User], b=[Array], c=[Object], d=[Object], e=[Function], f=[Object]',
    );
    expect(trap).not.toHaveBeenCalled();
  });

  test('secrets are hidden, beneath other wrappers too', () => {
    const login = (user, newPassword, accessToken, client_secret, apiKey, passenger, ...tokens) => {};
    expect(shown(Retry(login), ...'abcdefgh')).toBe(
      'user="a", newPassword=***, accessToken=***, client_secret=***, apiKey=***, passenger="f", tokens[0]=***, tokens[1]=***',
    );
  });

  test('what is assigned to a secret is hidden', () => {
    class User {
      @Logged set password(value: string) {}
    }
    new User().password = 'hunter2';
    expect(lines[0]).toBe('User.password(value=***) started');
  });

  test('an argument with no name shows its position', () => {
    expect(shown(({ a }, b) => {}, {}, 1, 2)).toBe('arg0=[Object], b=1, arg2=2');
    expect(shown(Math.max, 1)).toBe('arg0=1');
  });
});

test('a method whose function has members on its prototype is not taken for a class', () => {
  const [info, record] = [jest.fn(), jest.fn()];
  function find() {}
  find.prototype.describe = () => {};
  const orders = { find };
  const descriptor = Object.getOwnPropertyDescriptor(orders, 'find')!;
  for (const D of [Measure(record), Log({ logger: { info } })]) D(orders, 'find', descriptor);
  descriptor.value();
  expect(info).toHaveBeenCalledTimes(2);
  expect(record).toHaveBeenCalledTimes(1);
});
