import assert from 'node:assert/strict';
import { marker } from 'biwrap';
import { BATCH, cycle, decoratedObjects, report } from './timing.mjs';

const [name, classes, from] = process.argv.slice(2);
const Weight = marker({ defaults: { weight: 1 } });
const objects = await decoratedObjects(Weight, Number(classes));

// Reflect.getMetadata can't find an instance member from its class, so it gets the prototype.
const ofClass = (object) => (name === 'optionsOf' ? object.constructor : Object.getPrototypeOf(object));
const targets = cycle(from === 'class' ? objects.map(ofClass) : objects);
const read =
  name === 'optionsOf'
    ? (target) => Weight.optionsOf(target, 'run')
    : (target) => Reflect.getMetadata(Weight.KEY, target, 'run');

function batch() {
  let sum = 0;
  for (let i = 0; i < BATCH; i++) sum += read(targets[i]).weight;
  return sum;
}

assert.equal(batch(), BATCH);
await report(batch);
