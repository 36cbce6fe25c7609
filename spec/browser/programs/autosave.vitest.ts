// Runs under `ng test`: the autosave of the Angular page, and each mistake that the page warns of.
import { HttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { Component, DestroyRef, inject, output, signal, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { Debounce, Queued } from 'biwrap/lite/decorators';
import { firstValueFrom } from 'rxjs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { NoteEditor, routes } from './angular-NoteEditor';

beforeEach(() => {
  TestBed.configureTestingModule({
    providers: [provideHttpClientTesting(), provideRouter([...routes, { path: '', children: [] }])],
  });
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);

/** The saves that were sent since the last look. */
const sent = () => TestBed.inject(HttpTestingController).match('/api/note');
const sentTexts = () => sent().map(({ request }) => request.body.text);

function onlySave(text: string) {
  const saves = sent();
  expect(saves.map(({ request }) => request.body.text)).toEqual([text]);
  const answer = (status: number) => (saves[0].flush(null, { status, statusText: 'Answered' }), pass(50));
  return { succeed: () => answer(204), fail: () => answer(500) };
}

function type(element: HTMLElement, text: string) {
  const box = element.querySelector('textarea')!;
  box.value = text;
  box.dispatchEvent(new Event('input'));
}

describe('the autosave', () => {
  async function opened({ leavesAnyway = false } = {}) {
    const element = (await RouterTestingHarness.create('/note')).routeNativeElement!;
    vi.useFakeTimers();
    return {
      asks: vi.spyOn(window, 'confirm').mockReturnValue(leavesAnyway),
      alert: () => element.querySelector('[role=alert]')?.textContent,
      /** Types, and pauses for so long. */
      edit: (text: string, ms = 0) => (type(element, text), pass(ms)),
    };
  }
  const leave = () => (void TestBed.inject(Router).navigateByUrl('/'), pass(50));
  const url = () => TestBed.inject(Router).url;

  it('saves the last text once the typing has paused', async () => {
    const { edit } = await opened();
    await edit('a', 999);
    await edit('ab', 999);
    expect(sentTexts()).toEqual([]);
    await pass(1);
    expect(sentTexts()).toEqual(['ab']);
  });

  it('sends a newer save only once the older has ended', async () => {
    const { edit } = await opened();
    await edit('old', 1000);
    await edit('new', 5000);
    await onlySave('old').succeed();
    expect(sentTexts()).toEqual(['new']);
  });

  it.each(['succeed', 'fail'] as const)(
    'holds the router for the running save and the latest text alone, when both %s',
    async (answer) => {
      const { edit } = await opened({ leavesAnyway: true });
      for (const text of ['1', '2', '3', '4', '5', '6']) await edit(text, 1000);
      await leave();
      await onlySave('1')[answer]();
      await onlySave('6')[answer]();
      expect([url(), sentTexts()]).toEqual(['/', []]);
    },
  );

  it('sends nothing for a text that is saved', async () => {
    const { edit } = await opened();
    await edit('A', 1000);
    await onlySave('A').succeed();
    await edit('B');
    await edit('A', 1000);
    expect(sentTexts()).toEqual([]);
  });

  it('sends a text once if the user returns to it while it is on its way', async () => {
    const { edit } = await opened();
    for (const text of ['A', 'B', 'A']) await edit(text, 1000);
    await onlySave('A').succeed();
    expect(sentTexts()).toEqual([]);
  });

  // The server may have applied a save that failed.
  it.each(['succeed', 'fail'] as const)(
    'saves an earlier text again, after a save in between that went on to %s',
    async (answer) => {
      const { edit, asks } = await opened();
      await edit('A', 1000);
      await onlySave('A').succeed();
      await edit('B', 1000);
      await edit('A');
      await leave();
      await onlySave('B')[answer]();
      expect(url()).toBe('/note');
      await onlySave('A').succeed();
      expect([url(), asks.mock.calls]).toEqual(['/', []]);
    },
  );

  it('lets the user leave an unchanged note at once', async () => {
    const { asks } = await opened();
    await leave();
    expect([url(), sentTexts(), asks.mock.calls]).toEqual(['/', [], []]);
  });

  it('holds the router until the running save and the waiting save have ended', async () => {
    const { edit, asks } = await opened();
    await edit('old', 1000);
    await edit('new');
    await leave();
    await onlySave('old').succeed();
    expect(url()).toBe('/note');
    await onlySave('new').succeed();
    expect([url(), asks.mock.calls]).toEqual(['/', []]);
  });

  it('holds the router for a save that had begun', async () => {
    const { edit } = await opened();
    await edit('text', 1000);
    await leave();
    expect(url()).toBe('/note');
    await onlySave('text').succeed();
    expect(url()).toBe('/');
  });

  it.each([
    [false, '/note'],
    [true, '/'],
  ])('asks after a failed save, and on the answer %s is at %s', async (leavesAnyway, end) => {
    const { edit, asks } = await opened({ leavesAnyway });
    await edit('text');
    await leave();
    await onlySave('text').fail();
    expect([url(), asks.mock.calls.length]).toEqual([end, 1]);
  });

  it('shows a failure until a later save succeeds', async () => {
    const { edit, alert } = await opened();
    await edit('old', 1000);
    await edit('new', 1000);
    await onlySave('old').fail();
    expect(alert()).toBe('The note is not saved.');
    await onlySave('new').succeed();
    expect(alert()).toBeUndefined();
  });

  it('tries a failed save again when the user leaves', async () => {
    const { edit, asks } = await opened();
    await edit('text', 1000);
    await onlySave('text').fail();
    await leave();
    await onlySave('text').succeed();
    expect([url(), asks.mock.calls]).toEqual(['/', []]);
  });

  it("doesn't leave in silence with an edit that came while the guard waited", async () => {
    const { edit } = await opened();
    await edit('old');
    await leave();
    await edit('new');
    await onlySave('old').succeed();
    expect(url()).toBe('/note');
  });

  it('saves the last edit of an editor that goes with no navigation', async () => {
    const fixture = TestBed.createComponent(NoteEditor);
    await fixture.whenStable();
    type(fixture.nativeElement, 'last');
    fixture.destroy();
    expect(sentTexts()).toEqual(['last']);
  });

  it('saves only the last edit of an editor that goes during a slow save', async () => {
    const fixture = TestBed.createComponent(NoteEditor);
    await fixture.whenStable();
    vi.useFakeTimers();
    for (const text of ['first', 'stale']) await (type(fixture.nativeElement, text), pass(1000));
    type(fixture.nativeElement, 'last');
    fixture.destroy();
    await onlySave('first').succeed();
    expect(sentTexts()).toEqual(['last']);
  });
});

describe('the mistakes', () => {
  class Saver {
    private readonly http = TestBed.inject(HttpClient);

    @Debounce(1000) async unqueued(text: string) {
      await firstValueFrom(this.http.put('/api/note', { text }));
    }
    @Debounce(1000) @Queued async subscribing(text: string) {
      this.http.put('/api/note', { text }).subscribe();
    }
  }

  it.each(['unqueued', 'subscribing'] as const)('the saves of the %s method overlap', async (method) => {
    vi.useFakeTimers();
    const saver = new Saver();
    for (const text of ['old', 'new']) await (void saver[method](text), pass(1000));
    expect(sentTexts()).toEqual(['old', 'new']);
  });

  it("drain doesn't wait for a method that only subscribes", async () => {
    const saver = new Saver();
    void saver.subscribing('unanswered');
    await Debounce.drain(saver);
    expect(sentTexts()).toEqual(['unanswered']);
  });

  it('drain resolves after a save that rejects', async () => {
    const saver = new Saver();
    const failure = saver.unqueued('text').catch(({ status }) => status);
    const drained = Debounce.drain(saver);
    sent()[0].flush(null, { status: 500, statusText: 'Down' });
    expect([await drained, await failure]).toEqual([undefined, 500]);
  });

  let onDestroy: { hook?: (field: object) => void; destroyRef?: (field: object) => void };

  @Component({ selector: 'app-field', template: '' })
  class Field {
    readonly changed = output<string>();

    constructor() {
      inject(DestroyRef).onDestroy(() => onDestroy.destroyRef?.(this));
    }
    ngOnDestroy() {
      onDestroy.hook?.(this);
    }
    @Debounce(1000) edit(text: string) {
      this.changed.emit(text);
    }
  }

  @Component({
    imports: [Field],
    template: '@if (isShown()) { <app-field (changed)="heard.push($event)" /> }',
  })
  class Form {
    readonly isShown = signal(true);
    readonly field = viewChild.required(Field);
    readonly heard: string[] = [];
  }

  it.each([
    ['flush in ngOnDestroy gives the parent the last edit', { hook: Debounce.flush }, ['last']],
    ['flush in DestroyRef.onDestroy loses the last edit', { destroyRef: Debounce.flush }, []],
    ['cancel loses the last edit', { hook: Debounce.cancel }, []],
  ])('%s', async (_name, actions, heard) => {
    onDestroy = actions;
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    const fixture = TestBed.createComponent(Form);
    await fixture.whenStable();
    vi.useFakeTimers();
    fixture.componentInstance.field().edit('last');
    fixture.componentInstance.isShown.set(false);
    await pass(5000);
    expect(fixture.componentInstance.heard).toEqual(heard);
  });
});
