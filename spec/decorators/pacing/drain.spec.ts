import { EventEmitter } from 'node:events';
import { Debounce, Queued, Throttle } from 'biwrap/decorators';
import { untyped } from '../../support/fixtures';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();

describe.each([
  ['Debounce', Debounce],
  ['Throttle', untyped(Throttle.with({ leading: false })) as typeof Debounce],
])('%s.drain', (_name, D) => {
  class Editor {
    saved: string[] = [];
    @D(100, { key: (field) => field }) async save(field: string, ms = 10) {
      await sleep(ms);
      if (field === 'bad') throw new RangeError(field);
      this.saved.push(field);
    }
    @D(100) async preview() {
      await sleep(500);
    }
  }
  /** What had been saved at the moment when the drain resolved. */
  const drained = (editor: Editor, name?: string) =>
    watch(D.drain(editor, name).then(() => [...editor.saved]));

  test('resolves for an object that was never called', () =>
    expect(D.drain(new Editor())).resolves.toBeUndefined());

  test('runs what waits, and resolves when every key has been saved', async () => {
    const editor = new Editor();
    void editor.save('name', 10);
    void editor.save('email', 20);
    const events = drained(editor);
    await advance(20);
    expect(events).toEqual([['name', 'email']]);
  });

  test('waits for a run that had begun, even one whose period is over', async () => {
    const editor = new Editor();
    void editor.save('slow', 1000);
    await advance(300);
    void editor.save('quick');
    const events = drained(editor);
    await advance(800);
    expect(events).toEqual([['quick', 'slow']]);
  });

  test('resolves after a failure, which the caller still gets', async () => {
    const editor = new Editor();
    const call = watch(editor.save('bad'));
    const events = drained(editor);
    await advance(10);
    expect(events).toEqual([[]]);
    expect(call).toEqual([{ failed: expect.any(RangeError) }]);
  });

  test('waits for no other member or object', async () => {
    const editor = new Editor();
    void editor.save('name');
    void editor.preview();
    void new Editor().save('other', 500);
    const events = drained(editor, 'save');
    await advance(10);
    expect(events).toEqual([['name']]);
    await advance(600);
  });

  test("waits for an override's super, and for a queue beneath", async () => {
    class Sub extends Editor {
      @D(100) @Queued override async save(field: string) {
        void super.save(`${field}!`);
      }
    }
    const editor = new Sub();
    void editor.save('name');
    const events = drained(editor);
    await advance(10);
    expect(events).toEqual([['name!']]);
  });

  test('leaves a call that a flushed run makes after an await to its timer, as the docs say', async () => {
    class Sub extends Editor {
      @D(100) override async save(field: string) {
        await sleep(1);
        void super.save(field);
      }
    }
    const editor = new Sub();
    void editor.save('name');
    const events = drained(editor);
    await advance(300);
    expect(events).toEqual([[]]);
    expect(editor.saved).toEqual(['name']);
  });

  test("waits for a function's run whatever its this", async () => {
    const save = D(() => sleep(1000), 100);
    new EventEmitter().on('edit', save).emit('edit');
    await advance(300);
    const events = watch(D.drain(save));
    await advance(799);
    expect(events).toEqual([]);
    await advance(1);
    expect(events).toEqual([undefined]);
  });

  test('rejects for a misspelt name', () =>
    expect(D.drain(new Editor(), 'safe')).rejects.toMatchObject({ code: 'INVALID_OPTION' }));
});
