// Throttle on a host listener.
import { Component, DestroyRef, inject, signal } from '@angular/core';
import { Throttle } from 'biwrap/lite/decorators';

@Component({
  selector: 'app-scroll-position',
  template: `<p>Scrolled to: {{ top() }}</p>`,
  host: { '(window:scroll)': 'onScroll()' },
})
export class ScrollPosition {
  protected readonly top = signal(0);

  constructor() {
    inject(DestroyRef).onDestroy(() => Throttle.cancel(this));
  }

  @Throttle(100)
  protected onScroll() {
    this.top.set(window.scrollY);
  }
}
