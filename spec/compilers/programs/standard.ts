import assert from 'node:assert/strict';
import { biwrap, compose } from 'biwrap';
import { build } from './build.js';
import { check } from './check.js';
import { Note, Tag, TAGGERS, untyped } from './makers.js';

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
  if (build.lite) return assert.deepEqual([owner, Spy.optionsOf(Shop, 'sell')], [undefined, {}]);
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

check('pair chooses the halves of an accessor, and refuses a lone half that it rules out', () => {
  const calls: string[] = [];
  const Spy = biwrap(
    (fn, _options, site) =>
      function (...args) {
        calls.push(`${String(site.name)} ${site.kind} ${site.owner === Shop}`);
        return fn.apply(this, args);
      },
  );
  const [Both, Setter] = [Spy.with({}, { pair: 'both' }), Spy.with({}, { pair: 'setter' })];
  class Shop {
    @Both accessor both = 1;
    @Setter accessor one = 1;
    @Both set lone(_value: number) {}
  }
  const shop = new Shop();
  shop.lone = shop.both++ + shop.one++;
  assert.deepEqual(calls, ['both getter true', 'both setter true', 'one setter true', 'lone setter true']);

  const Untyped = untyped(Setter);
  const define = () =>
    class {
      @Untyped get sign() {
        return 1;
      }
    };
  assert.throws(define, { code: 'UNSUPPORTED_SITE', message: /Put it on the setter/ });
});

const Suffix = (label: string) =>
  untyped((_value: unknown, { kind }: DecoratorContext) => {
    const init = (first: string) => `${first}+${label}`;
    return kind === 'field' ? init : { init };
  });

check("compose runs a field's initializers in the standard's order, and wraps accessors", () => {
  const Both = compose(() => [Suffix('top'), Suffix('bottom')]);
  const Tagged = compose(() => [Tag('outer'), Tag('inner')]);
  class Shop {
    @Both field = 'field';
    @Tagged @Both accessor held = 'held';
    @Tagged fn = () => 'fn';
  }
  const shop = new Shop();
  assert.deepEqual(
    [shop.field, shop.held, shop.fn()],
    ['field+top+bottom', 'held+top+bottom+inner+outer', 'fn+inner+outer'],
  );
});

check('on an accessor, a part of compose may return nothing', () => {
  const Silent = untyped(() => {});
  const Tagged = compose(() => [Tag, Silent]);
  class Shop {
    @Tagged accessor sign = 'sign';
  }
  assert.equal(new Shop().sign, 'sign+tag');
});

check("another library's field decorator above ours ends up inside it, by the standard's order", () => {
  const Theirs = untyped(() => (fn: () => string) => () => `${fn()}+theirs`);
  class Shop {
    @Theirs @Tag fn = () => 'fn';
  }
  assert.equal(new Shop().fn(), build.version === '2022-03' ? 'fn+tag+theirs' : 'fn+theirs+tag');
});
