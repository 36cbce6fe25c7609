import assert from 'node:assert/strict';
import { biwrap } from 'biwrap';
import { build } from './build.js';
import { check } from './check.js';
import { Tag } from './makers.js';

check('the owner and the stored options are there at once', () => {
  let owner: unknown;
  const Spy = biwrap((_fn, _options, site) => void (owner = site.owner));
  class Shop {
    @Spy sell() {}
  }
  assert.equal(owner, Shop);
  if (!build.lite) assert.deepEqual(Reflect.getMetadata(Spy.KEY, Shop.prototype, 'sell'), {});
});

check('on a pair of accessors the getter is wrapped, wherever the decorator stands', () => {
  class Shop {
    @Tag set sign(_value: string) {}
    get sign() {
      return 'sign';
    }
  }
  assert.deepEqual([new Shop().sign, Tag.membersOf(Shop)[0]!.site.kind], ['sign+tag', 'getter']);
});
