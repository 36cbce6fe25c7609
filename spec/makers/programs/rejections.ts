import assert from 'node:assert/strict';
import { observe } from 'biwrap';
import { check } from './check.js';
import { during } from './process.js';

const Watch = observe(() => ({ failure() {} }));
const error = new Error('broken');

const unhandledDuring = (action: () => unknown) => during('unhandledRejection', () => void action());

function request() {
  const promise = Promise.reject(error);
  return Object.assign(promise, { id: () => 1, json: () => promise.then(String) });
}

check('an unawaited rejection is reported exactly once, through any number of observers', async () => {
  assert.deepEqual(await unhandledDuring(Watch(Watch(() => Promise.reject(error)))), [error]);
  assert.deepEqual(await unhandledDuring(() => Watch(request)().id()), [error]);
});

check('a handled rejection is not reported', async () => {
  assert.deepEqual(await unhandledDuring(() => Watch(() => Promise.reject(error))().catch(() => {})), []);
  assert.deepEqual(
    await unhandledDuring(() =>
      Watch(request)()
        .json()
        .catch(() => {}),
    ),
    [],
  );
});
