import { Component, inject, Injectable, Injector } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { biwrap, marker, optionalArguments } from 'biwrap/lite';

const Mark = marker();
const Extended = biwrap(
  (Base) =>
    class extends Base {
      extended = true;
    },
  { onClass: 'self' },
);
const AdoptedInjectable = optionalArguments(Injectable);

@Injectable({ providedIn: 'root' })
class UnusedAndPlain {
  run() {
    return 'unused and plain';
  }
}

@Injectable({ providedIn: 'root' })
class UnusedAndDecorated {
  @Mark run() {
    return 'unused and decorated';
  }
}

@Extended
@Injectable({ providedIn: 'root' })
class Subclassed {}

@AdoptedInjectable({ providedIn: 'root' })
class Adopted {}

function report(what: string, attempt: () => unknown) {
  try {
    console.log(`${what}: ${JSON.stringify(attempt())}`);
  } catch (error) {
    console.log(`${what}: ${(error as Error).name === 'EvalError' ? 'forbidden' : 'failed'}`);
  }
}

@Component({ selector: 'app-shelf', template: '<p>done</p>' })
class Probe {
  constructor() {
    const injector = inject(Injector);
    report('subclassed', () => injector.get(Subclassed));
    const byFactory = Injector.create({
      providers: [{ provide: Subclassed, useFactory: () => new Subclassed() }],
    });
    report('factory', () => byFactory.get(Subclassed));
    report('adopted', () => injector.get(Adopted));
    report('eval', () => new Function('return 1')());
  }
}

void bootstrapApplication(Probe);
