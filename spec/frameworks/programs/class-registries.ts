// A limit: a registry that is keyed by class knows only the class that its decorator was handed.
import assert from 'node:assert/strict';
import { biwrap } from 'biwrap';
import { container, injectable } from 'tsyringe';
import { Entity, getMetadataArgsStorage } from 'typeorm';
import { check } from './check.js';

const Extended = biwrap((Base) => class extends Base {}, { onClass: 'self' });
class Clock {}

function bothOrders(Register: ClassDecorator) {
  @Extended
  @Register
  class Above {
    constructor(readonly clock: Clock) {}
  }
  @Register
  @Extended
  class Below {
    constructor(readonly clock: Clock) {}
  }
  return [Above, Below];
}

check('TypeORM knows a subclass only if it is made first', () => {
  const known = bothOrders(Entity()).map((Class) => getMetadataArgsStorage().filterTables(Class).length);
  assert.deepEqual(known, [0, 1]);
});

check('so does tsyringe', () => {
  const [Above, Below] = bothOrders(injectable() as ClassDecorator);
  assert.throws(() => container.resolve(Above), /TypeInfo not known/);
  assert.ok(container.resolve(Below).clock instanceof Clock);
});
