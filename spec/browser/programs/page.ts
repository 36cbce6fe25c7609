// The blocks of the Angular page, and a probe for each thing that it says of them.
import { Component, ErrorHandler, inject, provideBrowserGlobalErrorListeners, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { connectAspects } from 'biwrap/lite/angular';
import { Debounce, Log, Memoize } from 'biwrap/lite/decorators';
import { AwaitingBox } from './awaiting-box';
import { Analytics, Cart, Track } from './track';
import { SyncButton } from './angular-Loading';
import { ScrollPosition } from './scroll-position';
import { SearchBox } from './angular-Books';
import { Drafts } from './angular-Dialogs';
import { OrderForm } from './angular-OrderForm';
import { Rates, TIMEOUT_MS } from './angular-TIMEOUT_MS';
import { Greeting, Trim } from './angular-Trim';

@Component({
  selector: 'app-probes',
  template: `
    <button (click)="setField()">Field: {{ field }}</button>
    <a href="#followed" (click)="follow($event)">Link</a>
    <button (click)="fail()">Fail</button>
  `,
})
class Probes {
  protected field = 'old';
  private readonly count = signal(1);
  @Trim accessor first = ' first ';

  constructor() {
    const before = [this.total, this.doubled()];
    this.count.set(2);
    console.log(`memoized: ${[...before, this.total, this.doubled()]}`);
    console.log(`first value: [${this.first}]`);
    inject(Cart).clear();
    console.log(`tracked: ${inject(Analytics).events}`);
    this.login('ann', 'hunter2');
  }

  @Memoize get total() {
    return this.count();
  }
  @Memoize doubled() {
    return 2 * this.count();
  }
  @Log login(user: string, password: string) {
    return user + password;
  }
  @Debounce(50) protected setField() {
    this.field = 'new';
    console.log('field: set');
  }
  @Debounce(50) protected follow(event: Event) {
    event.preventDefault();
    console.log(`late: ${location.hash} ${event.currentTarget}`);
  }
  @Debounce(50) protected fail() {
    throw new Error('broken');
  }
}

@Component({
  selector: 'app-injected',
  template: `
    <p>Early: {{ early }}</p>
    <button (click)="loadRates()">Rates</button>
  `,
})
class Injected {
  private readonly aspects = connectAspects(this);
  private readonly analytics = inject(Analytics);
  private readonly rates = inject(Rates);
  protected readonly early = this.lastEvent();

  @Track lastEvent() {
    return this.analytics.events.at(-1);
  }
  protected loadRates() {
    return this.rates.load(new AbortController().signal);
  }
}

@Component({
  selector: 'app-shelf',
  imports: [
    SearchBox,
    AwaitingBox,
    ScrollPosition,
    Greeting,
    Drafts,
    SyncButton,
    OrderForm,
    Probes,
    Injected,
  ],
  template: `
    <app-search-box />
    <app-awaiting-box />
    <app-scroll-position />
    <app-greeting [name]="'  Ann '" />
    <app-drafts />
    <app-sync-button />
    <app-order-form />
    <app-probes />
    <app-injected />
    <svg height="5000"></svg>
  `,
})
class Page {}

const handler = { handleError: (error: Error) => console.log(`handled: ${error.message}`) };
void bootstrapApplication(Page, {
  providers: [
    provideBrowserGlobalErrorListeners(),
    { provide: ErrorHandler, useValue: handler },
    { provide: TIMEOUT_MS, useValue: 250 },
  ],
});
