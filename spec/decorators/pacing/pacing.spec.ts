import fc from 'fast-check';
import lodash from 'lodash';
import { Debounce, Throttle } from 'biwrap/decorators';
import { refusal, SEEDED, untyped } from '../../support/fixtures';
import { advance, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();
const cancelled = [{ failed: expect.objectContaining({ name: 'AbortError' }) }];

/** When each run came, and which call's arguments it had. */
function runsOf(pace: (fn: any) => any, gaps: number[]) {
  const start = Date.now();
  const runs: [time: number, call: number][] = [];
  const paced = pace((call) => void runs.push([Date.now() - start, call]));
  for (const [call, gap] of gaps.entries()) {
    jest.advanceTimersByTime(gap);
    paced(call);
  }
  jest.runAllTimers();
  return runs;
}

describe('beside lodash', () => {
  // lodash takes its clock when it is set up.
  const theirs = () => lodash.runInContext(globalThis);
  const gaps = fc.array(fc.nat(40), { minLength: 1, maxLength: 40, size: 'max' });
  const period = fc.integer({ min: 1, max: 30 });

  test('Debounce runs at the same times, with a maxWaitMs from twice ms up', () => {
    const { debounce } = theirs();
    fc.assert(
      fc.property(gaps, period, fc.boolean(), fc.option(fc.nat(60)), (gaps, ms, leading, extra) => {
        const maxWait = extra === null ? undefined : 2 * ms + extra;
        expect(runsOf(Debounce(ms, { leading, maxWaitMs: maxWait }), gaps)).toEqual(
          runsOf((fn) => debounce(fn, ms, { leading, ...(maxWait && { maxWait }) }), gaps),
        );
      }),
      SEEDED,
    );
  });

  test('so does one with no trailing run', () => {
    const { debounce } = theirs();
    fc.assert(
      fc.property(gaps, period, fc.option(fc.nat(60)), (gaps, ms, extra) => {
        const maxWait = extra === null ? undefined : 2 * ms + extra;
        const edges = { leading: true, trailing: false };
        expect(runsOf(Debounce(ms, { ...edges, maxWaitMs: maxWait }), gaps)).toEqual(
          runsOf((fn) => debounce(fn, ms, { ...edges, ...(maxWait && { maxWait }) }), gaps),
        );
      }),
      SEEDED,
    );
    expect(refusal(() => Debounce(() => {}, { trailing: false }))).toMatch(
      /^INVALID_OPTION .*no call would run/,
    );
  });

  test('with a shorter maxWaitMs, where lodash can be late, no call waits longer', () => {
    fc.assert(
      fc.property(gaps, period, fc.nat(60), (gaps, ms, maxWaitMs) => {
        const runs = runsOf(Debounce(ms, { maxWaitMs }), gaps);
        for (const call of gaps.keys()) {
          const [answeredAt] = runs.find(([, last]) => last >= call)!;
          expect(answeredAt - lodash.sum(gaps.slice(0, call + 1))).toBeLessThanOrEqual(
            Math.max(maxWaitMs, 1),
          );
        }
      }),
      SEEDED,
    );
  });

  test('Throttle runs at the same times up to its first trailing run, and never twice in a period', () => {
    const { throttle } = theirs();
    fc.assert(
      fc.property(gaps, period, fc.boolean(), (gaps, ms, trailing) => {
        const ours = runsOf(Throttle(ms, { trailing }), gaps);
        const firstTrailing = ours.findIndex(([time, call]) => time > lodash.sum(gaps.slice(0, call + 1)));
        const same = firstTrailing < 0 ? Infinity : firstTrailing + 1;
        expect(ours.slice(0, same)).toEqual(
          runsOf((fn) => throttle(fn, ms, { trailing }), gaps).slice(0, same),
        );
        for (const [i, [time]] of ours.slice(1).entries())
          expect(time - ours[i]![0]).toBeGreaterThanOrEqual(ms);
        if (trailing) expect(ours.at(-1)![1]).toBe(gaps.length - 1);
      }),
      SEEDED,
    );
  });

  test('without leading, the first run comes when lodash has it, and the others a period apart or more', () => {
    const { throttle } = theirs();
    fc.assert(
      fc.property(gaps, period, (gaps, ms) => {
        const ours = runsOf(Throttle(ms, { leading: false }), gaps);
        const lodashs = runsOf((fn) => throttle(fn, ms, { leading: false }), gaps);
        expect([ours[0], ours.at(-1)![1]]).toEqual([lodashs[0], gaps.length - 1]);
        for (const [i, [time]] of ours.slice(1).entries())
          expect(time - ours[i]![0]).toBeGreaterThanOrEqual(ms);
        // Calls that each come after a whole period of rest are timed alike throughout.
        const apart = gaps.map((gap) => gap + 2 * ms);
        expect(runsOf(Throttle(ms, { leading: false }), apart)).toEqual(
          runsOf((fn) => throttle(fn, ms, { leading: false }), apart),
        );
      }),
      SEEDED,
    );
    expect(refusal(() => Throttle(() => {}, { leading: false, trailing: false }))).toMatch(
      /^INVALID_OPTION .*no call would run/,
    );
  });

  test('lodash can run again right after a trailing run, and Throttle does not', () => {
    const times = (pace) => runsOf(pace, [0, 10, 110]).map(([time]) => time);
    expect([times((fn) => theirs().throttle(fn, 100)), times(Throttle(100))]).toEqual([
      [0, 100, 120],
      [0, 100, 200],
    ]);
  });
});

test.each([
  ['Debounce', Debounce(), [3, 3, 3]],
  ['a leading Debounce', Debounce({ leading: true }), [1, 3, 3]],
  ['a Debounce with no trailing run', Debounce({ leading: true, trailing: false }), [1, 1, 1]],
  ['Throttle', Throttle(), [1, 3, 3]],
  ['Throttle with no trailing run', Throttle({ trailing: false }), [1, 1, 1]],
])('under %s, a call gives a promise of the run that answers it', async (_name, D, expected) => {
  const paced = D(async (n: number) => n);
  const answers = Promise.all([1, 2, 3].map((n) => paced(n)));
  await advance(600);
  expect(await answers).toEqual(expected);
});

describe.each([
  ['Debounce', Debounce, []],
  ['Throttle', untyped(Throttle) as typeof Debounce, ['first']],
])('%s', (_name, D, atOnce) => {
  class Editor {
    saved: string[] = [];
    @D(10) save(text: string) {
      if (text === 'bad') throw new RangeError(text);
      this.saved.push(text);
    }
    @D.with({ ms: 10 }) async other(text: string) {
      return text;
    }
  }
  function busy() {
    const editor = Object.freeze(new Editor());
    editor.save('first');
    void editor.other('first');
    return { editor, save: watch(editor.save('last')), other: watch(editor.other('last')) };
  }

  test('keeps objects and members apart, and cancels one member or all', async () => {
    const [one, all, none] = [busy(), busy(), busy()];
    D.cancel(one.editor, 'save');
    D.with({}).cancel(all.editor);
    await advance(20);
    expect([one, all, none].map(({ editor, save, other }) => [editor.saved, save, other])).toEqual([
      [atOnce, cancelled, ['last']],
      [atOnce, cancelled, cancelled],
      [[...atOnce, 'last'], [undefined], ['last']],
    ]);
  });

  test('flush runs what waits, now and once, and leaves no timer', async () => {
    const { editor, other } = busy();
    D.flush(editor);
    D.flush(editor);
    D.flush(new Editor(), 'save');
    expect([editor.saved, jest.getTimerCount()]).toEqual([[...atOnce, 'last'], 0]);
    await advance(0);
    expect(other).toEqual(['last']);
  });

  test("cancel and flush reach the calls of an override's super too", async () => {
    class Sub extends Editor {
      @D(10) override save(text: string) {
        return super.save(`${text}!`);
      }
    }
    const [flushed, dropped] = [new Sub(), new Sub()];
    const events = [flushed, dropped].map((editor) => {
      editor.save('first');
      const inner = watch(Editor.prototype.save.call(editor, 'inner'));
      return [inner, watch(editor.save('last'))];
    });
    D.flush(flushed, 'save');
    D.cancel(dropped);
    expect([flushed.saved.at(-1), dropped.saved.length, jest.getTimerCount()]).toEqual([
      'last!',
      atOnce.length,
      0,
    ]);
    await advance(0);
    expect(events[1]).toEqual([cancelled, cancelled]);
  });

  test('a throw is a rejection, and the next call works', async () => {
    const editor = new Editor();
    const events = watch(editor.save('bad'));
    await advance(20);
    editor.save('good');
    await advance(20);
    expect([events, editor.saved]).toEqual([[{ failed: expect.any(RangeError) }], ['good']]);
  });

  test('a function can be cancelled, and a wrong target is refused', async () => {
    const paced = D(() => {});
    paced();
    const events = watch(paced());
    D.cancel(paced);
    await advance(0);
    expect(events).toEqual(cancelled);
    expect(refusal(() => D.cancel(new Editor(), 'typo'))).toMatch(
      /^INVALID_OPTION .*"typo" is no \w+ member/,
    );
    expect(refusal(() => untyped(D).flush(undefined))).toMatch(/^INVALID_OPTION/);
  });
});

test('a throttle with a period of 0 gathers a burst of calls', async () => {
  const runs: number[] = [];
  const paced = Throttle((call: number) => void runs.push(call), 0);
  for (const call of [1, 2, 3]) paced(call);
  expect(runs).toEqual([1]);
  await advance(0);
  expect(runs).toEqual([1, 3]);
  await advance(1);
});

test('a throttle runs in a loop that lets no timer fire, as lodash does', () => {
  const [ours, theirs] = [Throttle, lodash.runInContext(globalThis).throttle].map((throttle: any) => {
    const runs: number[] = [];
    const paced = throttle((call: number) => void runs.push(call), 100);
    for (let call = 0; call < 7; call++) {
      paced(call);
      jest.setSystemTime(Date.now() + 40);
    }
    jest.runAllTimers();
    return runs;
  });
  expect([ours, theirs]).toEqual(Array(2).fill([0, 3, 6]));
});

test("a throttle's period has one timer, and none is left after it", async () => {
  const paced = Throttle(() => {}, 100);
  paced();
  expect(jest.getTimerCount()).toBe(1);
  paced();
  await advance(100);
  expect(jest.getTimerCount()).toBe(1);
  await advance(100);
  expect(jest.getTimerCount()).toBe(0);
});

describe.each([
  ['with', []],
  ['without', ['Date' as const]],
])('under fake timers %s a fake Date', (_how, doNotFake) => {
  test.each([true, false])('a period ends by its timer, with trailing: %p', (trailing) => {
    jest.useFakeTimers({ doNotFake });
    const method = jest.fn();
    const paced = Throttle(method, 60_000, { trailing });
    paced(1);
    jest.runAllTimers();
    paced(2);
    expect(method.mock.calls).toEqual([[1], [2]]);
    jest.runAllTimers();
  });
});

test.each([
  ['Throttle', Throttle(20)],
  ['Throttle with no trailing run', Throttle(20, { trailing: false })],
  ['Throttle with no leading run', Throttle(20, { leading: false })],
  ['Debounce', Debounce(20, { leading: true, maxWaitMs: 40 })],
])('%s runs again after a test has dropped its fake clock', async (_name, D) => {
  for (const now of [0, Date.now() + 1e9]) {
    jest.useFakeTimers({ now });
    const paced = D(async (call: string) => call);
    for (const call of ['first', 'waiting']) void paced(call);
    jest.useRealTimers();
    expect(await paced('later')).toBe('later');
  }
  jest.useFakeTimers();
});
