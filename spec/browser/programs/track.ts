// An aspect that leaves a sync method sync, as a field's initialiser needs.
import { inject, Injectable } from '@angular/core';
import type { Call } from 'biwrap/lite';
import { aspect, connectAspects } from 'biwrap/lite/angular';

@Injectable({ providedIn: 'root' })
export class Analytics {
  readonly events: string[] = [];
}

@Injectable({ providedIn: 'root' })
export class TrackAspect {
  private readonly analytics = inject(Analytics);

  around(call: Call) {
    this.analytics.events.push(String(call.site.name));
    return call.proceed();
  }
}

export const Track = aspect(TrackAspect, { name: 'Track' });

@Injectable({ providedIn: 'root' })
export class Cart {
  items = ['tea'];

  constructor() {
    connectAspects(this);
  }

  @Track clear() {
    this.items = [];
  }
}
