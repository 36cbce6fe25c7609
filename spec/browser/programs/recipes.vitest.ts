// Runs under `ng test`, beside the blocks of the Angular page.
import { AsyncPipe } from '@angular/common';
import { Component, computed, Injectable, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { connectAspects } from 'biwrap/lite/angular';
import { Debounce } from 'biwrap/lite/decorators';
import { defer, firstValueFrom, NEVER, of, retry, Subject, throwError } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { Confirm, Dialogs } from './angular-Dialogs';
import { Loading } from './angular-Loading';
import { Books, SearchBox } from './search-box';

describe('the search box', () => {
  async function typed(text: string) {
    const find = vi.fn(async () => ['Emma']);
    TestBed.overrideProvider(Books, { useValue: { find } });
    const fixture = TestBed.createComponent(SearchBox);
    await fixture.whenStable();
    const box: HTMLInputElement = fixture.nativeElement.querySelector('input');
    box.value = text;
    box.dispatchEvent(new Event('input'));
    return { fixture, find };
  }

  it('shows its results after flush and whenStable', async () => {
    const { fixture } = await typed('Em');
    Debounce.flush(fixture.componentInstance);
    await fixture.whenStable();
    expect(fixture.nativeElement.textContent).toContain('Emma');
  });

  it('asks nothing for an empty text', async () => {
    const { fixture, find } = await typed('');
    Debounce.flush(fixture.componentInstance);
    await fixture.whenStable();
    expect(find).not.toHaveBeenCalled();
  });

  it('is stable while a search still waits', async () => {
    const { fixture } = await typed('Em');
    fixture.detectChanges();
    expect(fixture.isStable()).toBe(true);
  });
});

describe('Loading', () => {
  class Worker {
    readonly pending = signal(0);

    @Loading run<Result>(work: () => Result) {
      return work();
    }
  }

  it('counts overlapping calls, until each succeeds or fails', async () => {
    const worker = new Worker();
    const [good, bad] = [new Subject<number>(), new Subject<number>()];
    const succeeding = worker.run(() => firstValueFrom(good));
    const failing = worker.run(() => firstValueFrom(bad));
    expect(worker.pending()).toBe(2);

    bad.error(new Error('down'));
    await expect(failing).rejects.toThrow('down');
    expect(worker.pending()).toBe(1);

    good.next(1);
    await succeeding;
    expect(worker.pending()).toBe(0);
  });

  it('is back at zero after a throw', () => {
    const worker = new Worker();
    expect(() => worker.run(() => JSON.parse('{'))).toThrow(SyntaxError);
    expect(worker.pending()).toBe(0);
  });

  it('counts each attempt of a retried Observable', () => {
    const worker = new Worker();
    const counts: number[] = [];
    const attempt = defer(() => (counts.push(worker.pending()) < 3 ? throwError(() => 'busy') : of('done')));
    worker
      .run(() => attempt)
      .pipe(retry(2))
      .subscribe();
    expect(counts).toEqual([1, 1, 1]);
    expect(worker.pending()).toBe(0);
  });

  it('counts an Observable only while it has a subscriber', () => {
    const worker = new Worker();
    const endless = worker.run(() => NEVER);
    expect(worker.pending()).toBe(0);

    const subscription = endless.subscribe();
    expect(worker.pending()).toBe(1);

    subscription.unsubscribe();
    expect(worker.pending()).toBe(0);
  });

  it("doesn't count what a method subscribes to by itself", () => {
    const worker = new Worker();
    worker.run(() => void NEVER.subscribe());
    expect(worker.pending()).toBe(0);
  });

  it('counts a call from a computed', async () => {
    const worker = new Worker();
    const result = computed(() => worker.run(async () => 1))();
    expect(worker.pending()).toBe(1);

    await result;
    expect(worker.pending()).toBe(0);
  });

  it('shows in a view whose async pipe subscribes further down', async () => {
    @Component({ imports: [AsyncPipe], template: '{{ pending() }} pending <p>{{ answer | async }}</p>' })
    class Piped {
      readonly pending = signal(0);
      readonly source = new Subject<string>();
      readonly answer = this.load();

      @Loading load() {
        return defer(() => this.source);
      }
    }
    const fixture = TestBed.createComponent(Piped);
    await fixture.whenStable();
    expect(fixture.nativeElement.textContent).toContain('1 pending');

    fixture.componentInstance.source.complete();
    await fixture.whenStable();
    expect(fixture.nativeElement.textContent).toContain('0 pending');
  });

  class Refused {
    // @ts-expect-error: the class has no `pending`.
    @Loading async load() {}
  }
});

describe('Confirm', () => {
  @Injectable({ providedIn: 'root' })
  class Files {
    readonly removed: string[] = [];

    constructor() {
      connectAspects(this);
    }

    @Confirm('Sure?') async remove(name: string) {
      this.removed.push(name);
    }
    @Confirm('Sure?') async fail() {
      throw new Error('locked');
    }
  }
  const filesAsking = (ask: (question: string) => unknown) =>
    TestBed.overrideProvider(Dialogs, { useValue: { ask } }).inject(Files);

  it('asks its question, and runs the method once the answer is true', async () => {
    let answer!: (value: boolean) => void;
    const ask = vi.fn(() => new Promise((resolve) => (answer = resolve)));
    const files = filesAsking(ask);
    const removing = files.remove('poem');
    expect(ask).toHaveBeenCalledExactlyOnceWith('Sure?');
    expect(files.removed).toEqual([]);

    answer(true);
    await removing;
    expect(files.removed).toEqual(['poem']);
  });

  it.each([false, undefined, null, 'false', 1, of(false)])(
    'skips the method on the answer %o',
    async (answer) => {
      const files = filesAsking(async () => answer);
      await files.remove('poem');
      expect(files.removed).toEqual([]);
    },
  );

  it('rejects and skips the method if the dialog fails', async () => {
    const files = filesAsking(() => Promise.reject(new Error('no dialog')));
    await expect(files.remove('poem')).rejects.toThrow('no dialog');
    expect(files.removed).toEqual([]);
  });

  it("passes on the method's failure", async () => {
    await expect(filesAsking(async () => true).fail()).rejects.toThrow('locked');
  });

  it('skips the method of an object that has no aspect', async () => {
    const files = new Files();
    await expect(async () => files.remove('poem')).rejects.toMatchObject({ code: 'NOT_INJECTED' });
    expect(files.removed).toEqual([]);
  });

  class Refused {
    // @ts-expect-error: the caller would take the promise for a yes.
    @Confirm('Sure?') sync() {
      return false;
    }
    // @ts-expect-error: a skipped call has no result.
    @Confirm('Sure?') async withResult() {
      return 1;
    }
    // @ts-expect-error: nobody would subscribe.
    @Confirm('Sure?') observable() {
      return of(1);
    }
  }
});
