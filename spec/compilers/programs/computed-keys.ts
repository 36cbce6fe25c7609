import assert from 'node:assert/strict';
import { check } from './check.js';
import { Tag } from './makers.js';

check('a decorator stands on a symbol-keyed method', () => {
  const key = Symbol('key');
  class Shop {
    @Tag('x') [key]() {
      return 'symbol';
    }
  }
  assert.deepEqual([Tag.optionsOf(Shop, key), new Shop()[key]()], [{ label: 'x' }, 'symbol+x']);
});
