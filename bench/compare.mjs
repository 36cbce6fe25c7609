// Prints the README's comparison. Each cell is the outcome of a run.
import 'reflect-metadata';
import { memoizers } from './contenders/memoizers.mjs';
import { wrappers } from './contenders/wrappers.mjs';

/** A fresh class whose `run` has a route, as Nest's @Get leaves it, and then the decorator. */
async function decorated(decorator) {
  let runs = 0;
  class Service {
    run(a, b) {
      return `${a} ${b} ${++runs}`;
    }
    fail() {
      return Promise.reject(++runs);
    }
  }
  Reflect.defineMetadata('path', '/', Service.prototype.run);
  for (const key of ['run', 'fail']) {
    const descriptor = Object.getOwnPropertyDescriptor(Service.prototype, key);
    Object.defineProperty(
      Service.prototype,
      key,
      Reflect.decorate([decorator], Service.prototype, key, descriptor),
    );
  }
  const [object] = (await decorator.instantiate?.([Service])) ?? [new Service()];
  return { Service, object, method: Object.getOwnPropertyDescriptor(Service.prototype, 'run').value };
}

const reason = (promise) => promise.catch((error) => error);

const OF_ALL = {
  // Nest skips a method that has become an accessor.
  "Keeps Nest's route": ({ method }) => method !== undefined && Reflect.getMetadata('path', method) === '/',
  'Keeps name and length': ({ object }) => object.run.name === 'run' && object.run.length === 2,
};
const OF_CACHES = {
  'A cache per object': ({ Service, object }) => object.run(1) !== new Service().run(1),
  'All arguments count': ({ object }) => object.run(1, 2) !== object.run(1, 3),
  'Forgets a rejection': async ({ object }) =>
    (await reason(object.fail())) !== (await reason(object.fail())),
};

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

async function print(label, create, probes) {
  const decorator = await create();
  const cells = [];
  for (const title of Object.keys({ ...OF_ALL, ...OF_CACHES })) {
    const probe = probes[title];
    cells.push(!probe ? '' : (await probe(await decorated(decorator))) ? 'yes' : 'no');
  }
  row(label, ...cells);
}

row('', ...Object.keys({ ...OF_ALL, ...OF_CACHES }));
row(...Array(6).fill('---'));
for (const name of ['around', '@aspectjs/core', '@toss/nestjs-aop'])
  await print(name, wrappers[name], OF_ALL);
for (const [name, create] of Object.entries(memoizers))
  await print(name, create, { ...OF_ALL, ...OF_CACHES });
