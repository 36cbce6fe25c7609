import { Cached } from 'biwrap/decorators';
import { untyped } from '../../support/fixtures';
import { sleep } from '../../support/timers';

/** A class with one cached method, which gives its first argument unless it has another `body`. */
export function service(options, body = async (...args): Promise<unknown> => args[0]) {
  const run = jest.fn(body);
  class Users {
    @(untyped(Cached)('users', options)) find(...args) {
      return run(...args);
    }
  }
  return { Users, users: new Users(), run };
}

/** A store on `entries` whose writes land after `ms`. */
export const slowToWrite = (entries: Map<string, unknown>, ms: number) => ({
  get: (key) => entries.get(key),
  set: (key, value) => sleep(ms).then(() => entries.set(key, value)),
  del: (key) => entries.delete(key),
});

export const codesOf = (onError: jest.Mock) => onError.mock.calls.map(([error]) => error.code ?? error.name);

/** For a file whose results hold instances on purpose. */
export const hideWarnings = () =>
  beforeEach(() => void jest.spyOn(console, 'warn').mockImplementation(() => {}));
