import { around, observe, observeResult } from 'biwrap';
import { Retry } from 'biwrap/decorators';
import { defer, NEVER, of, retry, throwError } from 'rxjs';

const MAKERS = {
  observe: (callbacks) => observe(() => callbacks),
  observeResult: (callbacks) => around((call) => observeResult(call.proceed, callbacks)),
};

describe.each(Object.entries(MAKERS))('started, under %s', (_name, make) => {
  let events: string[];
  const note = (event: string) => () => void events.push(event);
  const Watched = make({ started: note('started'), settled: note('settled') });
  beforeEach(() => void (events = []));
  afterEach(() => void jest.restoreAllMocks());

  test('comes when the method has given a value', () => {
    Watched(note('ran'))();
    expect(events).toEqual(['ran', 'started', 'settled']);
  });

  test('comes when the method has thrown', () => {
    expect(Watched(() => BigInt(0.5))).toThrow(RangeError);
    expect(events).toEqual(['started', 'settled']);
  });

  test.each([async () => 1, () => Promise.reject(new Error('broken'))])(
    'comes at once for the promise of %p',
    async (method: () => Promise<unknown>) => {
      const pending = Watched(method)();
      expect(events).toEqual(['started']);
      await pending.catch(() => {});
      expect(events).toEqual(['started', 'settled']);
    },
  );

  test('never comes for an Observable that nobody subscribes to, or a generator that takes no step', () => {
    Watched(() => of(1))();
    Watched(function* () {})();
    expect(events).toEqual([]);
  });

  test('comes at each subscription, before the source starts', () => {
    const source = defer(() => (events.push('source'), throwError(() => 'down')));
    Watched(() => source)()
      .pipe(retry(1))
      .subscribe({ error() {} });
    expect(events).toEqual(['started', 'source', 'settled', 'started', 'source', 'settled']);
  });

  test('is paired with settled when a subscriber leaves', () => {
    Watched(() => NEVER)()
      .subscribe()
      .unsubscribe();
    expect(events).toEqual(['started', 'settled']);
  });

  test("comes once, at a generator's first step", async () => {
    const steps = Watched(async function* () {
      yield note('step')();
      yield note('step')();
    })();
    for await (const _ of steps);
    await steps.next();
    expect(events).toEqual(['started', 'step', 'step', 'settled']);
  });

  test('comes for a generator that is closed before its first step', () => {
    Watched(function* () {})().return();
    expect(events).toEqual(['started', 'settled']);
  });

  test('is paired in an override that calls super, beneath Retry', async () => {
    let attempts = 0;
    class Base {
      @Watched async load() {
        if (++attempts < 2) throw new Error('busy');
      }
    }
    class Sub extends Base {
      @Retry @Watched override load() {
        return super.load();
      }
    }
    await new Sub().load();
    const attempt = ['started', 'started', 'settled', 'settled'];
    expect(events).toEqual([...attempt, ...attempt]);
  });

  test('has its fault reported, and the call goes on', () => {
    const reported = jest.spyOn(console, 'error').mockImplementation(() => {});
    expect(make({ started: () => BigInt(0.5), settled: note('settled') })(() => 1)()).toBe(1);
    expect(reported).toHaveBeenCalledWith(expect.any(RangeError));
    expect(events).toEqual(['settled']);
  });

  test("is the author's own data if it is no function", () => {
    const reported = jest.spyOn(console, 'error');
    make({
      started: 5,
      settled() {
        events.push(`since ${this.started}`);
      },
    })(() => {})();
    expect(events).toEqual(['since 5']);
    expect(reported).not.toHaveBeenCalled();
  });
});
