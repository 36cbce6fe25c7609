import '@angular/compiler';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { inject, Injectable, InjectionToken, Injector } from '@angular/core';
import type { Call } from 'biwrap';
import { aspect, connectAspects } from 'biwrap/angular';
import { aspect as plainAspect } from 'biwrap';
import { Retry } from 'biwrap/decorators';
import { check } from './check.js';

const USER = new InjectionToken<string>('user');

@Injectable()
class SignAspect {
  readonly user = inject(USER);
  around(call: Call) {
    return call.proceed([this.user]);
  }
}
const Signed = aspect(SignAspect, { name: 'Signed' });

// No injector below provides this one, so it must be asked for only by classes that use it.
aspect(
  class Unused {
    around() {}
  },
);

@Injectable()
class Letters {
  farewells: unknown[] = [];
  constructor() {
    connectAspects(this);
  }
  @Signed write(user?: string) {
    return user;
  }
  @Signed ngOnDestroy(user?: string) {
    this.farewells.push(user);
  }
}

const injectorFor = (user: string, ...providers) =>
  Injector.create({ providers: [{ provide: USER, useValue: user }, ...providers] });

check('two injectors never share an aspect', () => {
  const objects = ['first', 'second'].map((user) => injectorFor(user, Letters, SignAspect).get(Letters));
  assert.deepEqual(
    objects.map((letters) => letters.write()),
    ['first', 'second'],
  );
});

check('an aspect still works while its injector is destroyed', () => {
  const injector = injectorFor('leaver', Letters, SignAspect);
  const letters = injector.get(Letters);
  injector.destroy();
  assert.deepEqual(letters.farewells, ['leaver']);
});

check("a base class's constructor connects a subclass's aspects, and a provider can override one", () => {
  class Other {
    around() {
      return 'real';
    }
  }
  @Injectable()
  class Parcels extends Letters {
    @aspect(Other) send() {
      return '';
    }
  }
  const parcels = injectorFor('x', Parcels, SignAspect, {
    provide: Other,
    useValue: { around: () => 'double' },
  }).get(Parcels);
  assert.deepEqual([parcels.write(), parcels.send()], ['x', 'double']);
});

check('an aspect that is not provided fails when the object is made', () => {
  assert.throws(() => injectorFor('x', Letters).get(Letters), /SignAspect/);
});

check('the injected reference is not in JSON', () => {
  assert.equal(JSON.stringify(injectorFor('x', Letters, SignAspect).get(Letters)), '{"farewells":[]}');
});

check('without an injector, or without connectAspects, the method says how to fix it', () => {
  @Injectable()
  class Forgetful {
    @Signed write() {}
  }
  for (const object of [new Letters(), injectorFor('x', Forgetful, SignAspect).get(Forgetful)]) {
    assert.throws(() => object.write(), {
      code: 'NOT_INJECTED',
      message: /Call connectAspects\(this\) in the constructor/,
    });
  }
});

check('connect serves an object from new', () => {
  assert.equal(
    Signed.connect(new Letters(), { around: (call) => call.proceed(['by hand']) }).write(),
    'by hand',
  );
});

check("a field initialiser's call is told that it came too early", () => {
  class Eager {
    first = this.write();
    constructor() {
      connectAspects(this);
    }
    @Signed write() {}
  }
  assert.throws(() => injectorFor('x', { provide: Eager, deps: [] }, SignAspect).get(Eager), {
    code: 'NOT_INJECTED',
    message: /came too early/,
  });
});

check("a field initialiser's call works if the first field connects the aspects", () => {
  class Eager {
    private readonly aspects = connectAspects(this);
    first = this.write();
    @Signed write(user?: string) {
      return user;
    }
  }
  const eager = injectorFor('early', { provide: Eager, deps: [] }, SignAspect).get(Eager);
  assert.equal(eager.first, 'early');
});

const ATTEMPTS = new InjectionToken<number>('attempts');

@Injectable()
class Uploads {
  private readonly attempts = inject(ATTEMPTS);
  runs = 0;

  @Retry({ from: (self: Uploads) => ({ attempts: self.attempts }) }) async send() {
    throw new Error(`attempt ${++this.runs}`);
  }
  @Retry({ from: () => ({ attempts: inject(ATTEMPTS) }) }) async injectingLate() {
    this.runs++;
  }
}
const uploadsWith = (attempts: number) =>
  injectorFor('x', Uploads, { provide: ATTEMPTS, useValue: attempts }).get(Uploads);

check("from gives each injector's object the number of that injector's token", async () => {
  const failures = [2, 5].map((attempts) =>
    uploadsWith(attempts)
      .send()
      .catch(({ message }) => message),
  );
  assert.deepEqual(await Promise.all(failures), ['attempt 2', 'attempt 5']);
});

check("inject() doesn't work inside from, and the method doesn't run", async () => {
  const uploads = uploadsWith(2);
  await assert.rejects(uploads.injectingLate(), /NG0203/);
  assert.equal(uploads.runs, 0);
});

check("connectAspects serves a second copy's aspects, and looks for them once for each class", () => {
  const Other = createRequire(import.meta.url)('biwrap/angular').aspect(SignAspect);
  const { membersOf } = Other;
  let searches = 0;
  Other.membersOf = (target) => (searches++, membersOf(target));
  @Injectable()
  class Parcels extends Letters {
    @Other send(user?: string) {
      return user;
    }
  }
  const users = ['a', 'b', 'c'].map((user) => injectorFor(user, Parcels, SignAspect).get(Parcels).send());
  assert.deepEqual([users, searches], [['a', 'b', 'c'], 1]);
});

check('aspect from biwrap names the entry point that a class with inject() needs', () => {
  class Audit {
    injector = inject(Injector);
    around() {}
  }
  assert.throws(() => plainAspect(Audit)(() => {}), {
    code: 'NOT_INJECTED',
    message: /"biwrap\/lite\/angular" or "biwrap\/angular".*NG0203/,
  });
});

check('and an async method rejects with that, if each object gets its own aspect', async () => {
  class Audit {
    injector = inject(Injector);
    around() {}
  }
  const send = plainAspect(Audit, { per: 'object' })(async () => {});
  await assert.rejects(send(), { code: 'NOT_INJECTED' });
});
