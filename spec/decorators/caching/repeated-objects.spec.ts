import { Cached } from 'biwrap/decorators';

/** `{ a: o, b: o }`, where `o` is the same again. Its text doubles with each level. */
const doubled = (levels: number, leaf: unknown = {}): unknown => {
  if (levels === 0) return leaf;
  const inner = doubled(levels - 1, leaf);
  return { a: inner, b: inner };
};

const treeOf = (data: unknown) => JSON.parse(JSON.stringify(data));

function cached(options = {}) {
  const [store, method] = [new Map(), jest.fn(async (_query: unknown) => 'found')];
  return { store, method, find: Cached((query: unknown) => method(query), 'find', { store, ...options }) };
}

describe.each([
  ['the arguments', {}],
  ['what key gives', { key: (query) => query }],
])('in %s', (_where, options) => {
  test.each([
    ['30 levels of one object twice', () => doubled(30)],
    ['23 levels', () => doubled(23)],
    ['10 levels over a long text', () => doubled(10, { text: 'x'.repeat(1e6) })],
    ['lists of one list', () => [1, 2, 3, 4].reduce((inner) => Array(1000).fill(inner), [] as unknown[])],
  ])('%s is refused, and the method does not run', async (_what, make) => {
    const { find, method } = cached(options);
    await expect(find(make())).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringContaining('over 64 million characters'),
    });
    expect(method).not.toHaveBeenCalled();
  });

  test('repeats within the limit give the key of the same data without repeats', async () => {
    const { find, method, store } = cached(options);
    await find(doubled(12));
    await find(treeOf(doubled(12)));
    expect([method.mock.calls.length, store.size]).toEqual([1, 1]);
    await find(doubled(12, { other: true }));
    expect(store.size).toBe(2);
  });
});

test('an object that changes between two calls is read anew', async () => {
  const { find, store } = cached();
  const filter = { text: 'x'.repeat(500), page: 1 };
  await find([filter, filter]);
  filter.page = 2;
  await find([filter, filter]);
  expect(store.size).toBe(2);
});
