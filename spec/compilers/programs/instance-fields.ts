import assert from 'node:assert/strict';
import { aspect } from 'biwrap';
import { Memoize } from 'biwrap/decorators';
import { build } from './build.js';
import { check } from './check.js';
import { TAGGERS, untyped, Where } from './makers.js';

const reachable = build.mode === 'standard' || build.compiler === 'babel';

for (const [maker, tagger] of Object.entries(TAGGERS)) {
  const D = untyped(tagger);
  const define = () => {
    class Shop {
      id = 'id';
      @D bare = () => this.id;
      @D('outer') @D('inner') twice = () => 'twice';
    }
    return Shop;
  };

  check(`${maker}: an instance field is ${reachable ? 'wrapped' : 'refused'}`, () => {
    if (!reachable) return assert.throws(define, { code: 'UNSUPPORTED_SITE', message: /Use a method/ });
    const Shop = define();
    assert.deepEqual(D.optionsOf(Shop, 'twice'), { label: 'outer' });
    const [shop, other] = [new Shop(), Object.assign(new Shop(), { id: 'other' })];
    assert.deepEqual([shop.bare(), other.bare(), shop.twice()], ['id+tag', 'other+tag', 'twice+inner+outer']);
  });
}

if (reachable) {
  check("Memoize.clear with a class reaches each object's field and method, in a subclass too", () => {
    let version = 1;
    const Memoized = untyped(Memoize);
    const define = () => {
      class Prices {
        @Memoized field = () => version;
        @Memoized method() {
          return version;
        }
      }
      return Prices;
    };
    const [Prices, Unrelated] = [define(), define()];
    class Offers extends Prices {
      @Memoized override method() {
        return super.method();
      }
    }
    const objects = [new Prices(), new Offers(), new Unrelated()];
    const read = () => objects.map((object) => `${object.field()}${object.method()}`);
    read();
    version = 2;
    Memoize.clear(Prices, 'field');
    assert.deepEqual(read(), ['21', '21', '11']);
    Memoize.clear(Prices, 'method');
    assert.deepEqual(read(), ['22', '22', '11']);
  });

  check('an instance field knows its site, has one aspect, and must hold a function', () => {
    const Counted = untyped(
      aspect(
        class {
          calls = 0;
          around() {
            return ++this.calls;
          }
        },
      ),
    );
    const Site = untyped(Where);
    class Shop {
      @Site where = (): unknown => undefined;
      @Counted count = () => 0;
    }
    class Broken {
      @Counted size = 1;
    }
    assert.deepEqual(new Shop().where(), { kind: 'field', name: 'where', static: false, owner: Shop });
    assert.deepEqual([new Shop().count(), new Shop().count()], [1, 2]);
    assert.throws(() => new Broken(), { code: 'UNSUPPORTED_SITE', message: /can't reach a function/ });
  });
}
