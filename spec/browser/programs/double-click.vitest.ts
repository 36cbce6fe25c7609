// Runs under `ng test`: the order form of the Angular page, and each mistake that the page warns of.
import { HttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { Debounce, Dedupe } from 'biwrap/lite/decorators';
import { firstValueFrom } from 'rxjs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { OrderForm } from './angular-OrderForm';

beforeEach(() => {
  TestBed.configureTestingModule({ providers: [provideHttpClientTesting()] });
  vi.useFakeTimers();
});
afterEach(() => vi.useRealTimers());

const sent = () => TestBed.inject(HttpTestingController).match('/api/orders');
const submitEvent = () => new Event('submit', { cancelable: true });

interface Clicks {
  at: number[];
  serverMs: number;
}
const FAST_SERVER = { at: [0, 150], serverMs: 50 };
const SLOW_SERVER = { at: [0, 1000], serverMs: 3000 };
const ACROSS_THE_ANSWER = { at: [0, 2900, 3100], serverMs: 3000 };

/** Clicks at the given times, against a server that takes so long to answer, and counts the POSTs. */
async function postsFor(click: (event: Event) => unknown, { at, serverMs }: Clicks) {
  let posts = 0;
  for (let now = 0; now < 8000; now += 50) {
    if (at.includes(now)) click(submitEvent());
    for (const request of sent()) {
      posts++;
      setTimeout(() => request.flush(null), serverMs);
    }
    await vi.advanceTimersByTimeAsync(50);
  }
  return posts;
}

describe('the order form', () => {
  function opened() {
    const fixture = TestBed.createComponent(OrderForm);
    fixture.detectChanges();
    const form: HTMLFormElement = fixture.nativeElement.querySelector('form');
    return (event: Event) => form.dispatchEvent(event);
  }

  it.each([
    ['a double click that a fast server answers in between', FAST_SERVER],
    ['a second click while a slow server works', SLOW_SERVER],
    ["a double click on both sides of a slow server's answer", ACROSS_THE_ANSWER],
  ])('sends one order for %s', async (_name, clicks) => expect(await postsFor(opened(), clicks)).toBe(1));

  it('sends another order after the answer and a pause', async () => {
    expect(await postsFor(opened(), { at: [0, 1000], serverMs: 50 })).toBe(2);
  });

  it('prevents the default of a dropped submit too', () => {
    const events = [submitEvent(), submitEvent()];
    events.forEach(opened());
    expect(events.map((event) => event.defaultPrevented)).toEqual([true, true]);
  });

  it('gives its request a timeout, since Dedupe would wait for good', () => {
    opened()(submitEvent());
    expect(sent()[0].request.timeout).toBe(10_000);
  });
});

describe('the mistakes', () => {
  const FirstOnly = Debounce(500, { leading: true, trailing: false });
  const post = () => firstValueFrom(TestBed.inject(HttpClient).post('/api/orders', {}));

  class Form {
    @FirstOnly debounced() {
      return post();
    }
    @Dedupe deduped() {
      return post();
    }
    @Dedupe @FirstOnly reversed() {
      return post();
    }
    @FirstOnly @Dedupe withEvent(event: Event) {
      event.preventDefault();
      return post();
    }
  }

  it.each([
    ['Debounce alone, on a slow server', 'debounced', SLOW_SERVER],
    ['Dedupe alone, on a fast server', 'deduped', FAST_SERVER],
    ['Dedupe above Debounce', 'reversed', ACROSS_THE_ANSWER],
  ] as const)('two orders get past %s', async (_name, method, clicks) => {
    const form = new Form();
    expect(await postsFor(() => form[method](), clicks)).toBe(2);
  });

  it('two orders get past a method that takes the event', async () => {
    const form = new Form();
    expect(await postsFor((event) => form.withEvent(event), SLOW_SERVER)).toBe(2);
  });

  it('a dropped call skips its preventDefault', () => {
    const form = new Form();
    const events = [submitEvent(), submitEvent()];
    for (const event of events) void form.withEvent(event);
    expect(events.map((event) => event.defaultPrevented)).toEqual([true, false]);
  });
});
