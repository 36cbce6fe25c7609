// Runs under `ng test`: what the Angular page says of a queue's counts, and of a queue that outlives a test.
import { Component, computed, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createQueue, Queued } from 'biwrap/lite/decorators';
import { describe, expect, it, vi } from 'vitest';

describe("a queue's counts", () => {
  it('leave a computed at its first value', () => {
    const queue = createQueue();
    const counts = computed(() => [queue.running, queue.waiting]);
    const hang = queue.Queued(() => new Promise(() => {}));
    counts();
    void hang();
    void hang();
    expect([queue.running, queue.waiting]).toEqual([1, 1]);
    expect(counts()).toEqual([0, 0]);
  });

  it('leave a view at the old value when a call ends', async () => {
    @Component({ template: '{{ queue.running }} running' })
    class Status {
      readonly queue = createQueue();
    }
    const fixture = TestBed.createComponent(Status);
    const { queue } = fixture.componentInstance;
    let end!: () => void;
    void queue.Queued(() => new Promise<void>((resolve) => (end = resolve)))();
    await fixture.whenStable();

    end();
    await queue.drain();
    await fixture.whenStable();
    expect(queue.running).toBe(0);
    expect(fixture.nativeElement.textContent).toBe('1 running');
  });
});

describe('after a test has left a call unfinished', () => {
  const inModule = createQueue();
  const run = async (work: () => unknown) => work();

  @Injectable({ providedIn: 'root' })
  class Uploads {
    private readonly queue = createQueue();
    readonly inField = this.queue.Queued(run);

    @Queued plain(work: () => unknown) {
      return run(work);
    }
    @inModule.Queued inModule(work: () => unknown) {
      return run(work);
    }
  }

  it.each([
    ["a module's queue holds up the next test's call", 'inModule', 0],
    ["a field's queue runs the next test's call", 'inField', 1],
    ["the plain Queued runs the next test's call", 'plain', 1],
  ] as const)('%s', async (_name, method, runs) => {
    void TestBed.inject(Uploads)[method](() => new Promise(() => {}));
    // As Angular does between two tests.
    TestBed.resetTestingModule();
    const work = vi.fn();
    void TestBed.inject(Uploads)[method](work);
    await new Promise((resolve) => setTimeout(resolve));
    expect(work).toHaveBeenCalledTimes(runs);
  });
});
