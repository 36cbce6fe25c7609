import { inject, Injectable, signal } from '@angular/core';
import { type Call, observe } from 'biwrap/lite';
import { aspect } from 'biwrap/lite/angular';

@Injectable({ providedIn: 'root' })
export class Journal {
  readonly entries = signal<string[]>([]);
}

@Injectable({ providedIn: 'root' })
class TrackAspect {
  private readonly journal = inject(Journal);

  around(call: Call, { label }: { label?: string }): unknown {
    this.journal.entries.update((entries) => [...entries, label ?? String(call.site.name)]);
    return call.proceed();
  }
}

/** Writes each call to the journal of the injector that made the object. */
export const Track = aspect(TrackAspect, { name: 'Track', positional: ['label'] });

/** Logs a result when it arrives, be it a value, a promise's or an Observable's. */
export const Announce = observe(
  ({ site }) => ({ success: (result) => console.log(`${String(site.name)} gave ${JSON.stringify(result)}`) }),
  { name: 'Announce' },
);
