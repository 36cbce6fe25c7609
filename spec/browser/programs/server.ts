// Renders a page for two users in turn, in one process, as a server does.
import '@angular/compiler';
import { Component, inject, Injectable, InjectionToken } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { Memoize } from 'biwrap/lite/decorators';

const USER = new InjectionToken<string>('user');

const currentUser = Memoize(() => inject(USER));

@Injectable({ providedIn: 'root' })
class Account {
  private readonly user = inject(USER);

  @Memoize static current() {
    return inject(USER);
  }
  @Memoize owner() {
    return this.user;
  }
}

@Component({ selector: 'app-page', template: '<p>{{ line }}</p>' })
class Page {
  readonly line = `function: ${currentUser()}, static: ${Account.current()}, service: ${inject(Account).owner()}`;
}

for (const user of ['Ann', 'Bob']) {
  const providers = [provideServerRendering(), { provide: USER, useValue: user }];
  const html = await renderApplication((context) => bootstrapApplication(Page, { providers }, context), {
    document: '<app-page></app-page>',
  });
  console.log(/<p>(.*)<\/p>/.exec(html)?.[1]);
}
