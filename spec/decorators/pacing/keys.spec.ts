import { Debounce, Throttle } from 'biwrap/decorators';
import fc from 'fast-check';
import { SEEDED, untyped } from '../../support/fixtures';
import { advance, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();

test('a form under Debounce saves the last value of each field', async () => {
  const saved: string[] = [];
  class Form {
    @Debounce(10, { key: (field: string) => field }) save(field: string, value: string) {
      saved.push(`${field}=${value}`);
    }
  }
  const form = new Form();
  form.save('name', 'a');
  form.save('name', 'ab');
  form.save('email', 'c');
  await advance(10);
  expect(saved).toEqual(['name=ab', 'email=c']);
});

test.each([
  ['Debounce', {}],
  ['Debounce', { leading: true, maxWaitMs: 25 }],
  ['Throttle', {}],
  ['Throttle', { leading: false }],
  ['Throttle', { trailing: false }],
])('under %s with %p, each key runs as a function of its own would', (name, options) => {
  const D = untyped({ Debounce, Throttle }[name]);
  const KEYS = [undefined, 'a', NaN];
  const calls = fc.array(fc.record({ gap: fc.nat(12), key: fc.constantFrom(...KEYS) }), {
    maxLength: 30,
    size: 'max',
  });

  function runsOf(calls, pace) {
    const [start, runs] = [Date.now(), [] as number[]];
    const paced = pace((_key, call) => void (runs[call] = Date.now() - start));
    for (const [call, { gap, key }] of calls.entries()) {
      jest.advanceTimersByTime(gap);
      paced(key, call);
    }
    jest.runAllTimers();
    return runs;
  }
  const apart = (fn) => {
    const byKey = new Map(KEYS.map((key) => [key, D(fn, 10, options)]));
    return (key, call) => byKey.get(key)(key, call);
  };
  fc.assert(
    fc.property(calls, (calls) => {
      expect(runsOf(calls, D(10, { ...options, key: (key) => key }))).toEqual(runsOf(calls, apart));
    }),
    SEEDED,
  );
});

describe.each([
  ['Debounce', Debounce, {}],
  ['Throttle', untyped(Throttle), { leading: false }],
])('%s with key', (_name, D: any, options) => {
  const keyed = (method, key = (id) => id) => D(method, 10, { ...options, key });

  test('flush reaches all keys', () => {
    const method = jest.fn();
    const paced = keyed(method);
    for (const id of [undefined, 1, 2]) paced(id);
    D.flush(paced);
    expect(method.mock.calls).toEqual([[undefined], [1], [2]]);
  });

  test('cancel reaches all keys', async () => {
    const paced = keyed(() => {});
    const events = [undefined, 1, 2].flatMap((id) => [watch(paced(id))]);
    D.cancel(paced);
    await advance(0);
    expect(events).toEqual(Array(3).fill([{ failed: expect.objectContaining({ name: 'AbortError' }) }]));
  });

  test('cancel reaches a call that a flushed run made after it had cancelled the others', () => {
    const paced = keyed((id) => {
      if (id !== 1) return;
      D.cancel(paced);
      paced(2);
    });
    for (const id of [1, 2]) paced(id);
    D.flush(paced);
    D.cancel(paced);
    expect(jest.getTimerCount()).toBe(0);
  });

  test('a key that gives a promise rejects the call', () =>
    expect(keyed(jest.fn(), async () => 1)()).rejects.toMatchObject({ code: 'INVALID_OPTION' }));
});
