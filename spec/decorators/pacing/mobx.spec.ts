// MobX 7 has no legacy `@action`. MobX 6's only annotates the method, which `makeObservable` then wraps, as here.
import { action, autorun, makeAutoObservable, makeObservable, observable, runInAction } from 'mobx';
import { Debounce } from 'biwrap/decorators';
import { advance, useFakeTimers } from '../../support/timers';

useFakeTimers();

describe.each([
  [
    'makeObservable',
    (range) =>
      makeObservable(range, { from: observable, to: observable, move: action, moveInAction: action }),
  ],
  ['makeAutoObservable', (range) => makeAutoObservable(range)],
])('a debounced action from %s', (_name, annotate) => {
  class Range {
    from = 0;
    to = 1;

    constructor() {
      annotate(this);
    }

    @Debounce(10) move() {
      this.from = 5;
      this.to = 6;
    }
    @Debounce(10) moveInAction() {
      runInAction(() => {
        this.from = 5;
        this.to = 6;
      });
    }
  }

  async function watched(method: 'move' | 'moveInAction') {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const range = new Range();
    const seen: string[] = [];
    const stop = autorun(() => seen.push(`${range.from} to ${range.to}`));
    range[method]();
    await advance(10);
    stop();
    return { seen, warn };
  }

  test('runs outside the action, so a reaction sees half a change', async () => {
    const { seen, warn } = await watched('move');
    expect(seen).toEqual(['0 to 1', '5 to 1', '5 to 6']);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('without using an action'));
  });

  test('makes one change inside runInAction', async () => {
    const { seen, warn } = await watched('moveInAction');
    expect(seen).toEqual(['0 to 1', '5 to 6']);
    expect(warn).not.toHaveBeenCalled();
  });
});
