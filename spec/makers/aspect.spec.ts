import { aspect, type Call } from 'biwrap';
import { refusal, untyped } from '../support/fixtures';

describe('aspect', () => {
  class Count {
    calls = 0;
    around(call: Call, { step }: { step: number }) {
      return [call.proceed(), (this.calls += step)];
    }
  }
  const Counted = aspect(Count, { defaults: { step: 1 }, positional: ['step'] });

  test('each member has one instance, whichever object is called', () => {
    @Counted
    class Shop {
      a(): unknown {
        return 'a';
      }
      b(): unknown {
        return 'b';
      }
      @Counted(10) c(): unknown {
        return 'c';
      }
    }
    expect([new Shop().a(), new Shop().a(), new Shop().b(), new Shop().c()]).toEqual([
      ['a', 1],
      ['a', 2],
      ['b', 1],
      ['c', 10],
    ]);
    expect([Counted.name, Counted.optionsOf(Shop, 'c')]).toEqual(['Count', { step: 10 }]);
  });

  test('what is not an aspect class is refused', () => {
    expect(refusal(() => untyped(aspect)(() => {}))).toMatch(/^INVALID_CONFIG .*pass a class first/);
    expect(refusal(() => untyped(aspect)(class Empty {})(function load() {}))).toBe(
      'INVALID_CONFIG @Empty on load: the aspect class has no around(call, options) method. Add one.',
    );
  });
});
