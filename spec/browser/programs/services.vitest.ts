// Runs under `ng test`: what the Angular page says of Memoize beside a resource, and of `from`.
import { ApplicationRef, resource, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Memoize } from 'biwrap/lite/decorators';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Rates, TIMEOUT_MS } from './angular-TIMEOUT_MS';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

describe("a memoized method that takes a resource's signal", () => {
  class Books {
    readonly asked: string[] = [];

    @Memoize async plain(text: string, signal: AbortSignal) {
      return this.asked.push(text);
    }
    @Memoize({ key: (text: string) => text }) async keyed(text: string, signal: AbortSignal) {
      return this.asked.push(text);
    }
  }

  async function askedBy(method: 'plain' | 'keyed') {
    const [books, query] = [new Books(), signal('')];
    TestBed.runInInjectionContext(() =>
      resource({ params: query, loader: ({ params, abortSignal }) => books[method](params, abortSignal) }),
    );
    for (const text of ['E', 'U', 'E']) {
      query.set(text);
      TestBed.tick();
      await TestBed.inject(ApplicationRef).whenStable();
    }
    return books.asked;
  }

  it('never hits without key', async () => expect(await askedBy('plain')).toEqual(['E', 'U', 'E']));

  it('hits with key', async () => expect(await askedBy('keyed')).toEqual(['E', 'U']));
});

describe('the deadline of Rates', () => {
  async function failure() {
    vi.useFakeTimers();
    vi.stubGlobal('fetch', () => new Promise(() => {}));
    const message = TestBed.inject(Rates)
      .load(new AbortController().signal)
      .catch((error) => error.message);
    await vi.runAllTimersAsync();
    return message;
  }

  it("is the token's default", async () => expect(await failure()).toMatch(/after 5000 ms$/));

  it('is what a test provides', async () => {
    TestBed.overrideProvider(TIMEOUT_MS, { useValue: 20 });
    expect(await failure()).toMatch(/after 20 ms$/);
  });
});
