import assert from 'node:assert/strict';
import Keyv from 'keyv';
import { check } from './check.js';
import { type Copy, DIRECTIONS } from './copies.js';

class Search {
  page = 1;
}

/** The same source under each copy, as in two releases of one app. A result names the copy whose method ran. */
function serviceOf({ Cached, name }: Copy, store: Keyv) {
  class Users {
    @Cached('users', { store, ttlMs: 60_000 }) async find(query: unknown) {
      return name;
    }
    @Cached('users', { store, ttlMs: 60_000, tags: () => ['all'] }) async list(query: unknown) {
      return name;
    }
  }
  class Admins extends Users {}
  return { Users, Admins };
}

const CALLS = [
  ['a plain result', 'Users', 'find', { id: 1, since: new Date(0) }],
  ['a tagged result', 'Users', 'list', 1],
  ['the result for a DTO', 'Users', 'find', new Search()],
  ["a subclass's result", 'Admins', 'find', 1],
  ["a subclass's tagged result for a DTO", 'Admins', 'list', new Search()],
] as const;

for (const { writer, reader } of DIRECTIONS) {
  for (const [what, className, method, argument] of CALLS) {
    /** Stores the writer's result, and gives an object of the reader's on the same store. */
    async function afterWriting() {
      const store = new Keyv();
      assert.equal(await new (serviceOf(writer, store)[className])()[method](argument), writer.name);
      // The write may land after the caller has its result.
      await new Promise(setImmediate);
      return new (serviceOf(reader, store)[className])();
    }

    check(`${reader.name} serves ${what} of ${writer.name}`, async () => {
      const users = await afterWriting();
      assert.equal(await users[method](argument), writer.name);
    });

    check(`${reader.name} evicts ${what} of ${writer.name}`, async () => {
      const users = await afterWriting();
      await reader.Cached.evict(users, method, argument);
      assert.equal(await users[method](argument), reader.name);
    });

    if (method !== 'list') continue;
    check(`${reader.name} evicts ${what} of ${writer.name} by its tag`, async () => {
      const users = await afterWriting();
      await reader.Cached.evictTag(users, 'all');
      assert.equal(await users[method](argument), reader.name);
    });
  }
}
