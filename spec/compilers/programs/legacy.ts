import assert from 'node:assert/strict';
import { biwrap } from 'biwrap';
import { check } from './check.js';
import { Tag } from './makers.js';

check('the owner and the stored options are there at once', () => {
  let owner: unknown;
  const Spy = biwrap((_fn, _options, site) => void (owner = site.owner));
  class Shop {
    @Spy sell() {}
  }
  assert.deepEqual([owner, Reflect.getMetadata(Spy.KEY, Shop.prototype, 'sell')], [Shop, {}]);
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
