import { firstValueFrom, of } from 'rxjs';
import { around, biwrap, memberName, observe, observeResult } from 'biwrap';
import { refusal, untyped } from '../support/fixtures';

const error = new Error('broken');
let reported: jest.SpyInstance;
beforeEach(() => void (reported = jest.spyOn(console, 'error').mockImplementation(() => {})));
afterEach(() => reported.mockRestore());

const RESULTS = {
  value: [() => 1, (result) => result],
  throw: [
    () => {
      throw error;
    },
    (result) => result,
  ],
  promise: [async () => 1, (result) => result],
  rejection: [() => Promise.reject(error), (result) => result],
  'promise with a member': [
    () => Object.assign(Promise.resolve(1), { abort: () => 'aborted' }),
    (result) => result.then(result.abort),
  ],
  'lazy thenable': [() => ({ then: fail, sql: 'select' }), ({ sql }) => sql],
  Observable: [() => of(1, 2), firstValueFrom],
  generator: [
    function* () {
      return yield 1;
    },
    (result) => [...result],
  ],
};
function fail(): never {
  throw new Error('it was run');
}

test.each(Object.entries(RESULTS))(
  'observeResult does with a %s what observe does',
  async (_kind, [run, use]) => {
    async function outcomeUnder(make) {
      const events: unknown[] = [];
      const callbacks = Object.fromEntries(
        ['started', 'success', 'failure', 'taken', 'settled'].map((name) => [
          name,
          (...args) => void events.push([name, args.length]),
        ]),
      );
      try {
        const result = make(callbacks)(run)();
        events.push('returned');
        events.push(await use(result));
      } catch (thrown) {
        events.push(thrown);
      }
      return events;
    }
    const events = await outcomeUnder((callbacks) =>
      around((call) => observeResult(call.proceed, callbacks)),
    );
    expect(events).toEqual(await outcomeUnder((callbacks) => observe(() => callbacks)));
    expect(events).toContainEqual(['settled', 0]);
  },
);

test("a callback's fault is reported, and a missing function is refused", () => {
  expect([observeResult(() => 1, { success: fail }), reported.mock.calls.length]).toEqual([1, 1]);
  expect(refusal(() => untyped(observeResult)(Promise.resolve(), {}))).toMatch(
    /^INVALID_CONFIG observeResult takes a function/,
  );
});

test('a callback that would never run is reported, and the call goes on', () => {
  const callbacks = { success() {}, error() {}, started: 5 };
  const load = observe(() => callbacks, { name: 'Watch' })(function load() {
    return 1;
  });
  expect([load(), load(), observeResult(() => 2, callbacks)]).toEqual([1, 1, 2]);
  expect(reported.mock.calls.map(([{ message }]) => message)).toEqual(
    ['@Watch on load', '@observeResult'].map(
      (where) => `${where}: unknown callback "error". It takes started, success, failure, taken, settled.`,
    ),
  );
});

test("an observer that is a class's instance may have helpers", () => {
  class Span {
    log = () => {};
    settled() {}
  }
  observeResult(() => 1, new Span());
  expect(reported).not.toHaveBeenCalled();
});

test('memberName is a string for every site', () => {
  const names: string[] = [];
  const Named = biwrap((_fn, _options, site) => void names.push(memberName(site)), { onClass: 'self' });
  const key = Symbol('hidden');
  @Named
  class Orders {
    @Named find() {}
    @Named [key]() {}
  }
  Named(function load() {});
  Named(() => {});
  expect(names).toEqual(['Orders.find', 'Orders.Symbol(hidden)', 'Orders', 'load', 'anonymous']);
});

test('a member that is added to the promise of an async method on the way is kept', () => {
  const Abortable = around((call) =>
    observeResult(() => Object.assign(call.proceed() as object, { abort: () => 'aborted' }), {}),
  );
  expect(untyped(Abortable(async () => {})()).abort()).toBe('aborted');
});
