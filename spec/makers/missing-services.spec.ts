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
])('a class that lacks a service in %s is told where injection is', (_where, Class) =>
  expect(async () => untyped(aspect)(Class)(() => {})()).rejects.toMatchObject({
    code: 'NOT_INJECTED',
    message: expect.stringContaining('"biwrap/nestjs", "biwrap/angular" or "biwrap/inversify"'),
    cause: expect.any(TypeError),
  }),
);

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
