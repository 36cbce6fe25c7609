import { Component, DestroyRef, inject, output } from '@angular/core';
import { Debounce } from 'biwrap/lite/decorators';

@Component({
  selector: 'app-search',
  template: `<input #box type="search" aria-label="Search" (input)="search(box.value)" />`,
})
export class Search {
  readonly searched = output<string>();

  constructor() {
    // A search that still waits would otherwise run on a destroyed component.
    inject(DestroyRef).onDestroy(() => Debounce.cancel(this));
  }

  @Debounce(300)
  protected search(text: string): void {
    console.log(`searching for ${text}`);
    this.searched.emit(text);
  }
}
