import { around } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { refusal } from '../support/fixtures';
import { DECORATORS, USES } from '../support/programs/stock-table';
import { advance, useFakeTimers } from '../support/timers';

useFakeTimers();

function classWith(decorator: MethodDecorator) {
  class Orders {
    base = 10;
    @decorator async add(n: number) {
      return this.base + n;
    }
  }
  return Orders;
}

test.each(USES)('$name: typed runs with the options that the plain form has', async (use) => {
  const D = DECORATORS.find(({ name }) => name === use.decorator)!.find(stock);
  const options = use.options();
  const [Typed, Plain] = [classWith(D.typed(options)), classWith(D(options))];
  const result = new Typed().add(1);
  await advance(100);
  expect(await result).toBe(11);
  expect(D.optionsOf(Typed, 'add')).toMatchObject(options);
  expect(D.optionsOf(Typed, 'add')).toEqual(D.optionsOf(Plain, 'add'));
});

describe.each(DECORATORS)('$name', ({ find, needs, refuses }) => {
  const D = find(stock);

  test('typed refuses a bad option in the words of the plain form', () => {
    for (const [option, values] of Object.entries({ ...refuses, unheard: [1] })) {
      for (const value of values) {
        const options = { ...needs(), [option]: value };
        expect(refusal(() => classWith(D.typed(options)))).toBe(refusal(() => classWith(D(options))));
      }
    }
  });

  test("a preset's typed is that preset's, also when it is detached", () => {
    const First = D.with(needs(), { name: 'First' });
    const Second = First.with({}, { name: 'Second' });
    const problems = [First, Second].map(({ typed }) => refusal(() => classWith(typed({ unheard: 1 }))));
    expect(problems).toEqual([expect.stringContaining('@First'), expect.stringContaining('@Second')]);
  });
});

test("typed has the options of each preset in a chain, and leaves the decorator's own", () => {
  const Patient = stock.Retry.with({ attempts: 9 });
  const Slow = Patient.with({ delayMs: 50 });
  const options = [stock.Retry, Patient, Slow].map(({ typed }) =>
    stock.Retry.optionsOf(classWith(typed({ factor: 3 })), 'add'),
  );
  expect(options).toMatchObject([
    { attempts: 3, delayMs: 0, factor: 3 },
    { attempts: 9, delayMs: 0, factor: 3 },
    { attempts: 9, delayMs: 50, factor: 3 },
  ]);
});

test("only the ready-made wrappers have typed, and an author's member of that name stays", () => {
  const Mine = around((call) => call.proceed());
  expect([Mine, Mine.with({}), stock.createRegistry().Register].filter((D) => 'typed' in D)).toEqual([]);
  expect(Object.assign(Mine, { typed: 1 }).with({}).typed).toBe(1);
});
