// What the guide says of fields, parameters and hooks.
import assert from 'node:assert/strict';
import { Injector } from '@angular/core';
import { marker } from 'biwrap';
import { instanceToPlain } from 'class-transformer';
import { NEVER } from 'rxjs';
import { reactive } from 'vue';
import { check } from './check.js';
import { AutoUnsubscribe } from './guide-AutoUnsubscribe.js';
import { Env } from './guide-Env.js';
import { Checked, Required } from './guide-Required.js';

const Column = marker({ on: ['field'] });

class Row {
  @Column plain = 'kept';
  @Env('BIWRAP_UNSET') accessor region = 'eu';
}

check('an accessor is missing from JSON, a spread and instanceToPlain, and a marked field is not', () => {
  const row = new Row();
  for (const copy of [JSON.parse(JSON.stringify(row)), { ...row }, instanceToPlain(row)])
    assert.deepEqual(copy, { plain: 'kept' });
});

check('an accessor throws behind a proxy', () => {
  assert.throws(() => reactive(new Row()).region, /private member/);
});

class Mailer {
  @Checked send(@Required to?: unknown, subject?: unknown, @Required body?: unknown) {
    return 'sent';
  }
  @Checked static send(to?: unknown, @Required subject?: unknown) {
    return 'sent';
  }
  unchecked(@Required to?: unknown) {
    return 'sent';
  }
}

check("Checked goes by its own method's markers", () => {
  assert.deepEqual([new Mailer().send('', null, 0), Mailer.send(null, 'hi')], ['sent', 'sent']);
  assert.throws(() => new Mailer().send('a', 'b', null), /lacks an argument/);
  assert.throws(() => Mailer.send('a'), /lacks an argument/);
});

check('an override has its own markers, and its super method keeps the others', () => {
  class Reversed extends Mailer {
    @Checked override send(body?: unknown, @Required to?: unknown) {
      return super.send(to, undefined, body);
    }
  }
  assert.equal(new Reversed().send('text', 'a'), 'sent');
  assert.throws(() => new Reversed().send('text'), /Reversed.send lacks/);
  assert.throws(() => new Reversed().send(undefined, 'a'), /Mailer.send lacks/);
});

check('Required alone checks nothing', () => assert.equal(new Mailer().unchecked(), 'sent'));

check("membersOf is not in the parameters' order, and shows a parameter's topmost use", () => {
  const Tag = marker({ positional: ['tag'] });
  class Api {
    find(@Tag('top') @Tag('beneath') first: string, @Tag('second') second: string) {}
  }
  assert.deepEqual(
    Tag.membersOf(Api).map(({ site, options }) => [site.index, options.tag]),
    [
      [1, 'second'],
      [0, 'top'],
    ],
  );
});

check('Angular calls the hook that AutoUnsubscribe adds, on a subclass too', () => {
  @AutoUnsubscribe
  class Feed {
    updates = NEVER.subscribe();
  }
  class News extends Feed {}
  const injector = Injector.create({
    providers: [Feed, News].map((Class) => ({ provide: Class, deps: [] })),
  });
  const feeds = [injector.get(Feed), injector.get(News)];
  injector.destroy();
  assert.deepEqual(
    feeds.map(({ updates }) => updates.closed),
    [true, true],
  );
});
