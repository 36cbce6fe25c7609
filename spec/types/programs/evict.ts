import { Cached } from 'biwrap/decorators';

interface User {
  id: number;
  name: string;
  profile: { id: number; since: Date };
}
declare const [anything, unknownValue, text, list]: [any, unknown, string, unknown[]];
declare const either: string | number;

class Users {
  async find(id: number, deep?: boolean) {}
  async of(user: User) {}
  async all(...ids: number[]) {}
  async generic<T>(value: T) {}
  load(id: number): Promise<void>;
  load(name: string, exact: boolean): Promise<void>;
  async load() {}
  static async count(kind: 'a' | 'b') {}
  private async secret(id: number) {}

  async update(id: number) {
    await Cached.evict(this, 'find', id);
    await Cached.evict(this, 'secret', id);
    // @ts-expect-error also from inside the class
    await Cached.evict(this, 'find', String(id));
  }
}
const users = new Users();

void Cached.evict(users, 'find', 7);
void Cached.evict(users, 'find', 7, true, new AbortController().signal);
void Cached.evict(users, 'find');
void Cached.evict(users, 'find', undefined, true);
void Cached.evict(users, 'of', { id: 1 });
void Cached.evict(users, 'of', { profile: { id: 1 } });
void Cached.evict(users, 'all', 1, 2);
void Cached.evict(users, 'generic', 'a');
void Cached.evict(users, 'load', 1);
void Cached.evict(users, 'load', 'ann', true);
void Cached.evict(users, 'secret', 1);
void Cached.evict(Users, 'count', 'a');
void Cached.evict(Users, 'count', text);
void Cached.evict(async (id: number) => id, undefined, 1);
void Cached.evict(users, text, 1);
void Cached.evict(users as object, 'find', '7');
void Cached.evict(anything, 'find', '7');
void Cached.evict(users, 'find', anything);
void Cached.evict(users, 'find', unknownValue);
void Cached.evict(users, 'find', either);
void Cached.evict(users, 'find', ...list);
void Cached.evictTag(users, 'user:1', 'all');
export const asReleased: (object: object, member: string | undefined, ...args: unknown[]) => Promise<void> =
  Cached.evict;
export const byName = <K extends keyof Users>(member: K) => Cached.evict(users, member, 1);
export const byObject = <T extends object>(object: T, member: keyof T & string) =>
  Cached.evict(object, member, 1);
export const byId = <Id extends number>(id: Id) => Cached.evict(users, 'find', id);

export class Repo<Id> {
  async find(id: Id) {}
  forget(id: Id) {
    return Cached.evict(this, 'find', id);
  }
}

// @ts-expect-error a string is no numeric id
void Cached.evict(users, 'find', '7');
// @ts-expect-error nor in a later place
void Cached.evict(users, 'find', 7, 'deep');
// @ts-expect-error nor inside an object
void Cached.evict(users, 'of', { id: '7' });
// @ts-expect-error nor in a rest parameter
void Cached.evict(users, 'all', 1, '2');
// @ts-expect-error a static method's too
void Cached.evict(Users, 'count', 3);
// @ts-expect-error tags are strings
void Cached.evictTag(users, 7);

const store = new Map<string, object>();
void Cached.evictTag(store, 'all');
class Options {
  @Cached('a', { store, tags: ['all'], when: (list) => list.length > 0, revive: (data, id) => [data, id] })
  async a(id: number) {}
  @Cached('b', { store, tags: (id) => [`user:${id}`] }) async b(id: number) {}
  // @ts-expect-error tags are a list
  @Cached('c', { store, tags: 'all' }) async c() {}
  // @ts-expect-error nothing waits for when
  @Cached('d', { store, when: async () => true }) async d() {}
}
