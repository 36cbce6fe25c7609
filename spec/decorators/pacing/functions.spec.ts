import { EventEmitter } from 'node:events';
import { Debounce, Throttle } from 'biwrap/decorators';
import { untyped } from '../../support/fixtures';
import { heapAfterCollection } from '../../support/programs/process';
import { advance, useFakeTimers } from '../../support/timers';

useFakeTimers();

/** Hands the listener its text from an emitter, from an event target and with no `this`. */
function callEverywhere(listener) {
  new EventEmitter().on('edit', listener).emit('edit', 'emitted');
  const target = new EventTarget();
  target.addEventListener('edit', function () {
    listener.call(this, 'dispatched');
  });
  target.dispatchEvent(new Event('edit'));
  listener('called');
}
const ALL = ['called', 'dispatched', 'emitted'];

describe.each([
  ['Debounce', Debounce],
  ['Throttle', untyped(Throttle.with({ leading: false })) as typeof Debounce],
])('%s on a function that is called with any this', (_name, D) => {
  function saving() {
    const saved: string[] = [];
    return { saved, save: (text: string) => void saved.push(text) };
  }

  test('each this has its own timer', async () => {
    const { saved, save } = saving();
    callEverywhere(D(save, 10));
    await advance(20);
    expect(saved.sort()).toEqual(ALL);
  });

  test.each([
    ['cancel', []],
    ['flush', ALL],
  ])('%s reaches every waiting call, in a stack too', (action, expected) => {
    const { saved, save } = saving();
    const paced = D(D(save, 10), 10);
    callEverywhere(paced);
    D[action](paced);
    expect(saved.sort()).toEqual(expected);
  });

  test('cancel leaves another use on the same function alone', async () => {
    const { saved, save } = saving();
    const [dropped, kept] = [D(save, 10), D(save, 10)];
    for (const paced of [dropped, kept]) callEverywhere(paced);
    D.cancel(dropped);
    await advance(20);
    expect(saved.sort()).toEqual(ALL);
  });

  test.each([
    ['its object', (Editor) => [Editor]],
    ['its object and name', (Editor) => [Editor, 'save']],
    ['its function', (Editor) => [Editor.save]],
  ])("a field's calls are reached through %s", (_how, argumentsFor) => {
    const { saved, save } = saving();
    class Editor {
      @D(10) static save = save;
    }
    callEverywhere(Editor.save);
    untyped(D).flush(...argumentsFor(Editor));
    expect(saved.sort()).toEqual(ALL);
  });

  test('of two fields with one function, cancel drops the calls of the one that it is given', async () => {
    const { saved, save } = saving();
    class Editor {
      @D(10) static dropped = save;
      @D(10) static kept = save;
    }
    for (const listener of [Editor.dropped, Editor.kept]) callEverywhere(listener);
    D.cancel(Editor.dropped);
    await advance(20);
    expect(saved.sort()).toEqual(ALL);
  });

  test("a class's cancel leaves the calls that its subclass made of a static field", async () => {
    const { saved, save } = saving();
    class Editor {
      @D(10) static save = save;
    }
    class Sub extends Editor {}
    Sub.save('kept');
    D.cancel(Editor);
    await advance(20);
    expect(saved).toEqual(['kept']);
  });

  test('the function holds no emitter and no argument once it is idle', async () => {
    jest.useRealTimers();
    const paced = D((_event) => {}, 60_000);
    const emit = () => {
      const [emitter, event] = [new EventEmitter().on('edit', paced), {}];
      emitter.emit('edit', event);
      return [new WeakRef(emitter), new WeakRef(event)];
    };
    const references = emit();
    await D.drain(paced);
    await heapAfterCollection();
    jest.useFakeTimers();
    expect(references.map((each) => each.deref())).toEqual([undefined, undefined]);
  });

  test("the function holds no emitter's state once that is idle", async () => {
    jest.useRealTimers();
    const paced = D(function save() {}, 60_000);
    const emit = () => {
      const emitter = new EventEmitter().on('edit', paced);
      emitter.emit('edit');
      return new WeakRef(D.stateOf(emitter, 'save')!);
    };
    const state = emit();
    await D.drain(paced);
    await heapAfterCollection();
    jest.useFakeTimers();
    expect([state.deref(), paced.name]).toEqual([undefined, 'save']);
  });

  test("a method's function, which all objects share, cancels no object's call", async () => {
    const { saved, save } = saving();
    class Editor {
      @D(10) save(text: string) {
        save(text);
      }
    }
    new Editor().save('kept');
    D.cancel(new Editor().save);
    await advance(20);
    expect(saved).toEqual(['kept']);
  });
});

test("cancel ends a throttle's period for an emitter, though no call waits", async () => {
  const method = jest.fn();
  const paced = Throttle(method, 10);
  const emitter = new EventEmitter().on('scroll', paced);
  emitter.emit('scroll');
  await advance(1);
  Throttle.cancel(paced);
  emitter.emit('scroll');
  expect(method).toHaveBeenCalledTimes(2);
  await advance(10);
});

test("a decorator's cancel leaves a field's calls that wait under the other decorator", async () => {
  const method = jest.fn();
  class Editor {
    @Debounce(10) static save = method;
  }
  new EventEmitter().on('edit', Editor.save).emit('edit');
  Throttle.cancel(Editor);
  await advance(10);
  expect(method).toHaveBeenCalledTimes(1);
});
