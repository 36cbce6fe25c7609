import type { Call } from 'biwrap';
import { aspect } from 'biwrap/inversify';
import { Container, inject, injectable } from 'inversify';

@injectable()
class PermissionAspect {
  constructor(@inject('roles') private readonly roles: string[]) {}

  around(call: Call, { role }: { role: string }): unknown {
    if (!this.roles.includes(role)) throw new Error(`${String(call.site.name)} needs the ${role} role`);
    return call.proceed();
  }
}

const Needs = aspect(PermissionAspect, { name: 'Needs', defaults: { role: 'reader' }, positional: ['role'] });

@injectable()
class Library {
  @Needs list(): string {
    return 'Emma, Ulysses';
  }

  @Needs('admin') remove(title: string): string {
    return `removed ${title}`;
  }
}

const root = new Container();
root.bind(PermissionAspect).toSelf();
root.bind(Library).toSelf();

// Each user gets a child container, and so a library whose aspect holds that user's roles.
for (const [user, roles] of Object.entries({ admin: ['reader', 'admin'], guest: ['reader'] })) {
  const child = new Container({ parent: root });
  child.bind('roles').toConstantValue(roles);
  const library = child.get(Library);
  try {
    console.log(`${user}: ${library.list()}`);
    console.log(`${user}: ${library.remove('Emma')}`);
  } catch (error) {
    console.log(`${user}: ${String(error)}`);
  }
}
