import { statSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import * as v from 'valibot';
import { z } from 'zod';
import { Retry, Validate, ValidationError } from 'biwrap/decorators';
import { refusal, untyped } from '../../support/fixtures';

class Item {}

test.each([
  [String, '', 1],
  [Number, 0, '0'],
  [Boolean, false, 0],
  [BigInt, 1n, 1],
  [Symbol, Symbol(), 's'],
  [Function, () => {}, {}],
  [Array, [], {}],
  [Object, {}, null],
  [Item, new Item(), undefined],
])('%p takes its own values only', (type, right, wrong) => {
  const check = Validate(
    function check(value) {
      return value;
    },
    [type],
  );
  expect(check(right)).toBe(right);
  expect(() => check(wrong)).toThrow(`check: argument "value" must be of type ${type.name}, not `);
});

test.each([
  ['zod', z.object({ count: z.number().min(1, 'too few') })],
  ['valibot', v.object({ count: v.pipe(v.number(), v.minValue(1, 'too few')) })],
])('a %s schema names the argument and the issue, and changes no value', (_name, schema) => {
  class Orders {
    @Validate([undefined, schema]) @Retry add(note, order) {
      return order;
    }
  }
  const order = { count: 1, extra: true };
  expect(new Orders().add(null, order)).toBe(order);
  expect(() => new Orders().add(null, { count: 0 })).toThrow(
    expect.objectContaining({
      name: 'TypeError',
      message: 'Orders.add: argument "order" is invalid: count: too few',
      cause: [expect.objectContaining({ message: 'too few' })],
    }),
  );
});

test('an async method rejects, and only it can have an async schema', async () => {
  const free = z.string().refine(async (name) => name !== 'taken', 'is taken');
  class Users {
    @Validate([free]) async add(name: string) {
      return name;
    }
    @Validate([String]) find(name): Promise<void> {
      return Promise.resolve();
    }
    @Validate([free]) sync(name: string) {}
  }
  const users = new Users();
  expect(await users.add('new')).toBe('new');
  await expect(users.add('taken')).rejects.toThrow('Users.add: argument "name" is invalid: is taken');
  await expect(users.find(1)).rejects.toThrow('must be of type String, not number');
  expect(() => users.sync('new')).toThrow('has an async schema, which needs an async method');
});

describe('bare', () => {
  test('checks the emitted types, and lets pass what they cannot tell', () => {
    class Orders {
      @Validate add(item: Item, anything: string | number, count?: number, ...notes: string[]) {
        return 'added';
      }
      @Validate static named(name: string) {}
      @Validate set limit(limit: number) {}
    }
    const orders = untyped(new Orders());
    expect([orders.add(new Item(), 1), orders.add(new Item(), 'a', 2, 'note')]).toEqual(['added', 'added']);
    expect(() => orders.add({}, 1)).toThrow('Orders.add: argument "item" must be of type Item, not object');
    expect(() => orders.add(new Item(), 1, '2')).toThrow(
      'argument "count" must be of type Number, not string',
    );
    expect(() => untyped(Orders).named(1)).toThrow('argument "name"');
    expect(() => (orders.limit = '1')).toThrow('argument "limit"');
  });

  test('on a class, checks the methods that have types, and says so of one that has none', () => {
    @Validate
    class Orders {
      @Retry add(count: number) {}
      list() {}
    }
    expect(() => untyped(new Orders()).add('1')).toThrow('argument "count"');
    expect(
      refusal(() =>
        Validate(
          class Plain {
            add(count: number) {}
          },
        ),
      ),
    ).toMatch(
      /^MISSING_OPTION @Validate on Plain.add: no design:paramtypes were emitted here. Pass "schemas"/,
    );
    expect(refusal(() => Validate((count: number) => count))).toMatch(/^MISSING_OPTION/);
  });
});

describe('a built-in object from another realm', () => {
  const taking = (Type) => Validate((_value) => 'ran', [Type]);

  test.each([
    [Date, statSync(__filename).mtime],
    [Map, runInNewContext('new Map()')],
    [Error, runInNewContext('new RangeError()')],
    [Uint8Array, Buffer.from('a')],
  ])('passes for %p', (Type, value) => expect(taking(Type)(value)).toBe('ran'));

  test('an object of this realm does not pass by its tag alone', () => {
    expect(() => taking(Map)({ [Symbol.toStringTag]: 'Map' })).toThrow('must be of type Map');
  });

  test.each([Map, class Date {}, class Day extends Date {}])(
    'does not pass for %p if it is a date',
    (Type) => {
      expect(() => taking(Type)(statSync(__filename).mtime)).toThrow('must be of type');
    },
  );
});

describe('ValidationError', () => {
  function thrownBy(schema, method = (_value) => {}) {
    try {
      Validate(method, [schema])(1);
    } catch (error) {
      return error as Error;
    }
    throw new Error('nothing was thrown');
  }

  test.each([String, z.string()])(
    'is the class of a refusal, and a TypeError by its name too, case %#',
    (schema) => {
      const error = thrownBy(schema);
      expect(error).toBeInstanceOf(ValidationError);
      expect(error).toBeInstanceOf(TypeError);
      expect(error.name).toBe('TypeError');
    },
  );

  test("is not the class of the method's own TypeError", () => {
    expect(thrownBy(Number, (value) => value.no.such)).not.toBeInstanceOf(ValidationError);
  });

  test('is not the class of the error for an async schema on a sync method', () => {
    expect(thrownBy(z.number().refine(async () => true))).not.toBeInstanceOf(ValidationError);
  });
});
