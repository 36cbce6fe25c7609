import { TestBed } from '@angular/core/testing';
import { Debounce } from 'biwrap/lite/decorators';
import { expect, it, vi } from 'vitest';
import { Search } from './search';

it('emits only the last text', async () => {
  const fixture = TestBed.createComponent(Search);
  const searched = vi.fn();
  fixture.componentInstance.searched.subscribe(searched);
  await fixture.whenStable();

  const box: HTMLInputElement = fixture.nativeElement.querySelector('input');
  for (const text of ['E', 'Em']) {
    box.value = text;
    box.dispatchEvent(new Event('input'));
  }
  // Runs the waiting search now, so that the test needs no clock.
  Debounce.flush(fixture.componentInstance);

  expect(searched).toHaveBeenCalledExactlyOnceWith('Em');
});
