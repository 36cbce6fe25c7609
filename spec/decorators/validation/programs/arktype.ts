import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { type as current } from 'arktype';
import { type as previous } from 'arktype2';
import { Validate } from 'biwrap/decorators';
import { check } from './check.js';

function failure(schema, value): any {
  try {
    Validate(function login(given) {}, [schema])(value);
  } catch (error) {
    return error;
  }
  assert.fail('nothing was thrown');
}

for (const [major, type] of Object.entries<any>({ 2: previous, 3: current })) {
  const CASES = {
    'a string': [type('string.email'), 'hunter2'],
    'a number': [type({ age: 'number<5' }), { age: 20262026 }],
    'a neighbour': [type({ age: 'number' }), { password: 'hunter2' }],
    'a member of a union': [type({ kind: "'a'", x: 'number' }).or({ z: 'string' }), { kind: 'a)hunter2' }],
    'an object': [type('object').narrow(() => false), { password: 'hunter2' }],
  };
  for (const [what, [schema, value]] of Object.entries(CASES)) {
    check(`ArkType ${major}: a logged error doesn't show ${what} that was refused`, () => {
      const error = failure(schema, value);
      assert.doesNotMatch(inspect(error, { depth: null }), /hunter2|20262026/);
      assert.doesNotMatch(JSON.stringify(error.cause), /hunter2|20262026/);
    });
  }

  check(`ArkType ${major}: code can still read the value`, () => {
    assert.equal(failure(type('string.email'), 'hunter2').cause[0].data, 'hunter2');
  });
}
