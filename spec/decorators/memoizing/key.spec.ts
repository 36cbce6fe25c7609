import { Dedupe, Memoize, Timeout } from 'biwrap/decorators';

describe.each([
  ['Memoize', (key) => Memoize({ key })],
  ['Dedupe', (key) => Dedupe({ key })],
])('under %s, a key that gives undefined', (_name, keyed) => {
  const byId = () => {
    const run = jest.fn(async (...args) => args);
    return { run, find: keyed((user) => user?.id)(run) };
  };

  test('leaves it to the arguments', async () => {
    const { run, find } = byId();
    expect(await Promise.all([find(1), find(2), find(1), find(), find(undefined)])).toEqual([
      [1],
      [2],
      [1],
      [],
      [undefined],
    ]);
    expect(run).toHaveBeenCalledTimes(4);
  });

  test("never takes them for another call's key", async () => {
    const { find } = byId();
    expect(await Promise.all([find({ id: 1 }), find(1), find(2), find({ id: 2 })])).toEqual([
      [{ id: 1 }],
      [1],
      [2],
      [{ id: 2 }],
    ]);
  });

  test("hands the method the caller's own signal, as with no key", async () => {
    const { signal } = new AbortController();
    const [, given] = await byId().find(1, signal);
    expect(given).toBe(signal);
  });

  test("shares a run beneath Timeout, by the caller's signal", async () => {
    const { run, find } = byId();
    const { signal } = new AbortController();
    const timed = Timeout(find);
    await Promise.all([timed(1, signal), timed(1, signal)]);
    expect(run).toHaveBeenCalledTimes(1);
  });

  test('is not one that gives null', async () => {
    const find = keyed(() => null)(async (id) => id);
    expect(await Promise.all([find(1), find(2)])).toEqual([1, 1]);
  });
});
