/** Fake timers for every test of the file, and none may be left running at a test's end. */
export function useFakeTimers() {
  // Each fake timer takes a stack trace, and Jest's hundred frames are most of a seeded test's time.
  Error.stackTraceLimit = 5;
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => {
    expect(jest.getTimerCount()).toBe(0);
    jest.useRealTimers();
    jest.restoreAllMocks();
  });
}

export const advance = (ms: number) => jest.advanceTimersByTimeAsync(ms);

export const sleep = <T = void>(ms: number, value?: T) =>
  new Promise<T>((resolve) => setTimeout(resolve, ms, value));

/** A live view of how a promise or subscription has gone so far. */
export function watch(pending): unknown[] {
  const events: unknown[] = [];
  const [next, error] = [(value) => events.push(value), (reason) => events.push({ failed: reason })];
  if (pending.subscribe) pending.subscribe({ next, error, complete: () => events.push('complete') });
  else pending.then(next, error);
  return events;
}
