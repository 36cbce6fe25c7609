import { around, biwrap, observe } from 'biwrap';
import { Debounce, Memoize, Retry, Suppress, Throttle } from 'biwrap/decorators';
import { untyped } from '../support/fixtures';
import { advance, useFakeTimers } from '../support/timers';

// Outside strict mode, a function gets the global object for a missing `this`, and a box for a primitive one.

useFakeTimers();

describe.each([
  ['around', around((call) => call.proceed())],
  ['observe', observe(() => ({}))],
  ['Retry', Retry(1)],
  ['Memoize', Memoize],
  ['Suppress', Suppress({ when: () => false })],
])('under %s', (_name, D) => {
  test.each([undefined, null, 7, 'text'])('a `this` of %p arrives as it is', (self) => {
    const body = jest.fn();
    untyped(D)(function () {
      body(this);
    }).call(self);
    expect(body.mock.calls[0][0]).toBe(self);
  });

  test("a detached method throws, and doesn't write to the global object", () => {
    class Counter {
      leaked = 0;
      @untyped(D) reset() {
        this.leaked = 0;
      }
    }
    const { reset } = new Counter();
    expect(() => reset()).toThrow(TypeError);
    expect('leaked' in globalThis).toBe(false);
  });
});

describe.each([
  ['Debounce', Debounce.with({ ms: 20 })],
  ['Throttle', Throttle.with({ ms: 20, leading: false })],
])('a plain function under %s', (_name, D) => {
  function waiting() {
    const body = jest.fn();
    const paced = untyped(D)(() => void body());
    paced();
    return { body, paced };
  }

  test('cancel drops its waiting call', async () => {
    const { body, paced } = waiting();
    D.cancel(paced);
    await advance(100);
    expect(body).not.toHaveBeenCalled();
  });

  test('flush runs its waiting call at once', () => {
    const { body, paced } = waiting();
    D.flush(paced);
    expect(body).toHaveBeenCalledTimes(1);
  });
});

test('stateOf finds the state of a plain function that was called with no `this`', () => {
  const replacement = () => {};
  const PerObject = biwrap(() => replacement, { per: 'object' });
  const wrapped = PerObject(() => {});
  wrapped();
  expect(PerObject.stateOf(wrapped)).toBe(replacement);
});
