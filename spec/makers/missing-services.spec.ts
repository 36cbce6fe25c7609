import { aspect, type Call } from 'biwrap';
import { untyped } from '../support/fixtures';

const Inject = (prototype, key) => Reflect.defineMetadata('injected', key, prototype.constructor);

test.each([
  [
    'its constructor',
    class {
      constructor(log) {
        log.open();
      }
      around() {}
    },
  ],
  [
    'a call',
    class {
      constructor(private log) {}
      around() {
        this.log.write();
      }
    },
  ],
  [
    'an async call',
    class {
      constructor(private log) {}
      async around() {
        this.log.write();
      }
    },
  ],
  [
    'a call, with an injected property',
    (() => {
      class Audit {
        @Inject log;
        around() {
          this.log.write();
        }
      }
      return Audit;
    })(),
  ],
])('a class that lacks a service in %s fails with its own TypeError', async (_where, Class) => {
  const error = await (async () => untyped(aspect)(Class)(() => {})())().catch((thrown) => thrown);
  expect(error.name).toBe('TypeError');
  expect(error.message).toMatch(/^Cannot read properties of undefined/);
});

describe("beneath an aspect with an empty field, the method's own TypeError arrives as it was thrown", () => {
  const error = new TypeError("Cannot read properties of undefined (reading 'name')");
  const fail = () => {
    throw error;
  };
  const Sync = class {
    constructor(private limit?: number) {}
    around(call: Call) {
      return call.proceed();
    }
  };
  const Async = class {
    constructor(private limit?: number) {}
    async around(call: Call) {
      return await call.proceed();
    }
  };

  test.each([
    ['sync', Sync],
    ['async', Async],
  ])('%s', (_kind, Class) => expect(async () => aspect(Class)(fail)()).rejects.toBe(error));
});

test('an optional parameter works, and other errors come through as they are', () => {
  const Optional = aspect(
    class {
      constructor(private limit?: number) {}
      around(call: Call) {
        return call.proceed();
      }
    },
  );
  const Plain = aspect(
    class {
      around(call: Call) {
        return call.proceed();
      }
    },
  );
  expect(Optional(() => 1)()).toBe(1);
  expect(Optional(() => BigInt(0.5))).toThrow(RangeError);
  expect(Plain((user?: any) => user.name)).toThrow(/^Cannot read/);
});
