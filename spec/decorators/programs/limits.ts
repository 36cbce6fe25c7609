// What the stock page warns of, so that the page stays true.
import '@angular/compiler';
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { signal } from '@angular/core';
import { Dedupe, Memoize, Queued, Retry, Timeout } from 'biwrap/decorators';
import { defer, firstValueFrom, map, NEVER, retry, Subject, timer } from 'rxjs';
import { check } from './check.js';

check('equal objects miss without key', () => {
  const [plain, keyed] = [Memoize((dto) => ({ dto })), Memoize((dto) => ({ dto }), { key: ({ id }) => id })];
  assert.deepEqual(
    [plain, keyed].map((fn) => fn({ id: 1 }) === fn({ id: 1 })),
    [false, true],
  );
});

check('a method that awaits itself with the same arguments never ends', async () => {
  for (const D of [Dedupe(), Memoize(), Queued()] as any[]) {
    const load = D(async (): Promise<unknown> => (await sleep(0), await load()));
    assert.equal(await Promise.race([load(), sleep(20, 'hangs')]), 'hangs');
  }
});

check('a kept iterator or Response can be read once', async () => {
  const [items, response] = [Memoize(() => [1].values()), Memoize(async () => new Response('body'))];
  assert.deepEqual([[...items()], [...items()], await (await response()).text()], [[1], [], 'body']);
  await assert.rejects((await response()).text(), TypeError);
});

check('Dedupe buffers an endless Observable', () => {
  const source = new Subject<number>();
  const values = Dedupe()(() => source.asObservable());
  const late: number[] = [];
  values().subscribe();
  for (const n of [1, 2, 3]) source.next(n);
  values().subscribe((n) => late.push(n));
  assert.deepEqual(late, [1, 2, 3]);
});

check("a shared Observable runs in its first subscriber's async context", async () => {
  const user = new AsyncLocalStorage<string>();
  const load = Dedupe()(() => timer(1));
  const seen = ['first', 'second'].map((name) =>
    user.run(name, () => firstValueFrom(load().pipe(map(() => user.getStore())))),
  );
  assert.deepEqual(await Promise.all(seen), ['first', 'first']);
});

check("a memoized getter doesn't follow an Angular signal", () => {
  class Cart {
    count = signal(1);
    @Memoize get total() {
      return this.count();
    }
  }
  const cart = new Cart();
  const before = cart.total;
  cart.count.set(2);
  assert.deepEqual([before, cart.total], [1, 1]);
});

check("RxJS's retry outside a Timeout gets the spent signal, and Retry a new one", async () => {
  // The second attempt answers in a microtask: after the first one's abort, and before any deadline.
  const make = (attempts = 0) =>
    Timeout(
      (given: AbortSignal) => defer(() => (attempts++ ? Promise.resolve().then(() => given.aborted) : NEVER)),
      50,
    );
  const caller = new AbortController().signal;
  const retried = [make()(caller).pipe(retry(1)), Retry(make())(caller)];
  assert.deepEqual(await Promise.all(retried.map((each) => firstValueFrom(each))), [true, false]);
});
