import assert from 'node:assert/strict';
import { biwrap } from 'biwrap';
import { check } from './check.js';
import { Note, Tag, TAGGERS } from './makers.js';

for (const [maker, D] of Object.entries(TAGGERS)) {
  check(`${maker}: accessor and private members`, () => {
    class Shop {
      @D accessor sign = 'sign';
      @D('x') static accessor sign = 'static';
      @D #method() {
        return 'method';
      }
      @D('x') get #getter() {
        return 'getter';
      }
      @D #field = () => 'field';
      @D() static #make() {
        return 'make';
      }
      all() {
        return [this.#method(), this.#getter, this.#field(), Shop.#make()];
      }
    }
    assert.deepEqual(
      D.membersOf(Shop)
        .map(({ site }) => `${site.kind} ${String(site.name)}`)
        .sort(),
      ['field #field', 'getter #getter', 'getter sign', 'getter sign', 'method #make', 'method #method'],
    );
    const shop = new Shop();
    shop.sign = 'changed';
    assert.deepEqual([shop.sign, Shop.sign], ['changed+tag', 'static+x']);
    assert.deepEqual(shop.all(), ['method+tag', 'getter+x', 'field+tag', 'make+tag']);
  });
}

check('the owner and the stored options come with the first read or instance', () => {
  let owner: unknown = 'unset';
  const Spy = biwrap((_fn, _options, site) => void (owner = site.owner));
  class Shop {
    @Spy sell() {}
  }
  const stored = () => Reflect.getMetadata(Spy.KEY, Shop.prototype, 'sell');
  assert.deepEqual(
    [owner, stored(), Reflect.getMetadata(Spy.KEY, Shop.prototype.sell)],
    [undefined, undefined, {}],
  );
  new Shop();
  assert.deepEqual(stored(), {});
});

check('on a pair of accessors the decorated half is wrapped', () => {
  class Shop {
    @Tag set sign(_value: string) {}
    @Note get sign() {
      return 'sign';
    }
  }
  assert.deepEqual([new Shop().sign, Tag.membersOf(Shop)[0]!.site.kind], ['sign', 'setter']);
});
