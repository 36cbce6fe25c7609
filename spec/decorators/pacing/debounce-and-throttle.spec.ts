import { Debounce, Throttle } from 'biwrap/decorators';
import { refusal, untyped } from '../../support/fixtures';
import { advance, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();
const cancelled = [{ failed: expect.objectContaining({ name: 'AbortError' }) }];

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
