import assert from 'node:assert/strict';
import { check } from './check.js';
import { type Copy, DIRECTIONS, isLite } from './copies.js';

const roleOf = (copy: Copy, config = {}) =>
  copy.marker({ key: 'role', defaults: { role: '' }, positional: ['role'], ...config });

function declareShop(Role: ReturnType<typeof roleOf>) {
  @Role('user')
  class Shop {
    @Role('clerk') stock = 0;
    list() {}
    @Role('owner') @Role('admin') remove(@Role('buyer') id?: number) {}
    @Role.skip status() {}
    @Role('root') static open() {}
  }
  return Shop;
}

const roles = (options: { role: string }[]) => options.map(({ role }) => role);

for (const { writer, reader } of DIRECTIONS) {
  const reads = (what: string, body: () => unknown) =>
    check(`${reader.name} reads what ${writer.name} recorded: ${what}`, body);
  const [Written, Read] = [roleOf(writer), roleOf(reader)];
  const Shop = declareShop(Written);

  reads('optionsOf', () => {
    assert.notEqual(reader.marker, writer.marker);
    assert.deepEqual(Read.optionsOf(Shop), { role: 'user' });
    assert.deepEqual(Read.optionsOf(new Shop(), 'remove'), { role: 'owner' });
    assert.deepEqual(Read.optionsOf(Shop.prototype.remove), { role: 'owner' });
    assert.deepEqual(Read.optionsOf(Shop, 'open'), { role: 'root' });
  });

  reads('allOptionsOf', () => {
    assert.deepEqual(roles(Read.allOptionsOf(Shop, 'remove')), ['owner', 'admin', 'user']);
    assert.deepEqual(roles(Read.allOptionsOf(Shop, Shop.prototype.remove)), ['owner', 'admin', 'user']);
    assert.deepEqual(roles(Read.allOptionsOf(class extends Shop {}, 'list')), ['user']);
  });

  reads('membersOf', () => {
    const members = Read.membersOf(Shop).map(({ site, options }) => `${site.kind} ${options.role}`);
    assert.deepEqual(members.sort(), ['field clerk', 'method owner', 'method root', 'parameter buyer']);
  });

  reads('skip', () => assert.deepEqual(Read.allOptionsOf(Shop, 'status'), []));

  reads('a skip, which keeps its own wrapper off the method', () => {
    const config = { key: 'wrapped', onClass: 'methods' } as const;
    const Wrapped = reader.around(() => 'wrapped', config);
    const { skip } = writer.marker(config);
    @Wrapped
    class Door {
      open() {}
      @skip knock() {}
    }
    assert.equal(new Door().open(), 'wrapped');
    assert.equal(new Door().knock(), undefined);
  });

  reads('a use below its own', () => {
    class Door {
      @Read('outer') @Written('inner') open() {}
    }
    assert.deepEqual(roles(Read.allOptionsOf(Door, 'open')), ['outer', 'inner']);
    assert.deepEqual(roles(Written.allOptionsOf(Door, 'open')), ['outer', 'inner']);
  });

  reads('a use that reached a method through its class', () => {
    const Till = declareShop(roleOf(writer, { onClass: 'methods' }));
    assert.deepEqual(Read.optionsOf(Till, 'list'), { role: 'user' });
    assert.equal(Read.optionsOf(Till, 'status'), undefined);
  });

  reads('a use that is first seen after a read', () => {
    class Late {
      open() {}
    }
    assert.deepEqual(Read.allOptionsOf(Late, Late.prototype.open), []);
    Written('late')(Late);
    assert.deepEqual(roles(Read.allOptionsOf(Late, Late.prototype.open)), ['late']);
  });
}

if (isLite) {
  check('neither copy has loaded reflect-metadata', () => assert.ok(!('getMetadata' in Reflect)));
}

// These go last, since Nest loads reflect-metadata. Under lite, they read what was recorded without it.
for (const { writer, reader } of DIRECTIONS) {
  const configs = {
    'a plain marker': {},
    "onClass: 'methods'": { onClass: 'methods' },
    'a choice of methods': { onClass: 'methods', methods: (fn) => fn.name !== 'remove' },
  };
  for (const [kind, config] of Object.entries(configs)) {
    const Shop = declareShop(roleOf(writer, config));
    check(`${reader.name} reads what ${writer.name} recorded: optionsFor, with ${kind}`, async () => {
      const { optionsFor }: typeof import('biwrap/nestjs') = await import(`${reader.name}/nestjs`);
      const needed = (name: string) =>
        optionsFor(roleOf(reader, config), { getClass: () => Shop, getHandler: () => Shop.prototype[name] });
      assert.deepEqual(needed('list'), { role: 'user' });
      assert.deepEqual(needed('remove'), { role: 'owner' });
      assert.equal(needed('status'), undefined);
    });
  }
}
