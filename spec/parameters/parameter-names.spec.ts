import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { parametersOf } from '../../lib/parameters/parameters';
import { SEEDED } from '../support/fixtures';

const namesIn = (source: string) => parametersOf(runInNewContext(`(${source})`));

test.each(['x => x(y)', 'async x => (y)', 'async => (y)', '/* (a) */ x /* , */ => {}'])('%s', (source) => {
  expect(namesIn(source)).toEqual([{ name: source.startsWith('async =') ? 'async' : 'x', rest: false }]);
});

test('defaults, rest, destructuring and comments never confuse it', () => {
  const gap = fc.constantFrom('', ' ', '\n', '/* a, (b */', '/**/', "// c), 'd\n", '/* ` */');
  const { expression } = fc.letrec<{ expression: string }>((tie) => {
    const inner = tie('expression');
    const nested = (build: (a: string, b: string) => string) =>
      fc.tuple(inner, inner).map(([a, b]) => build(a, b));
    return {
      expression: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          '1',
          'z',
          '")"',
          "',('",
          String.raw`"\\"`,
          String.raw`'\')'`,
          '"${"',
          '"/*"',
          '/[/),]/g',
          String.raw`/\/\(/`,
          '/"/',
          '`,)$`',
          'z++ / 2',
        ),
        fc.string().map((text) => JSON.stringify(text)),
        nested((a, b) => `f(${a}, ${b})`),
        nested((a, b) => `[${a}, ${b}]`),
        nested((a, b) => `{ k: ${a}, l: ${b} }`),
        nested((a, b) => `(${a}) / (${b})`),
        nested((a, b) => `\`(\${${a}},\${${b}}}\``),
        nested((a, b) => `(p = ${a}, q) => { return ${b}; }`),
      ),
    };
  });
  const parameter = fc.record({
    stem: fc.constantFrom('id', '$x', '_y', 'größe', '名', 'async'),
    pattern: fc.constantFrom(undefined, undefined, '{ a: { NAME } = {} }', '[, NAME]'),
    initial: fc.option(expression),
    before: gap,
    after: gap,
  });
  const shape = fc.constantFrom(
    'function (LIST) { return (z); }',
    'async function* named /* ( */ (LIST) {}',
    '(LIST) => (z)',
    'async (LIST) => z',
    '{ m(LIST) {} }.m',
    '{ async *m(LIST) {} }.m',
    '{ "m(n"(LIST) {} }["m(n"]',
    '{ [(() => "m")()](LIST) {} }.m',
  );

  fc.assert(
    fc.property(
      shape,
      fc.array(parameter, { maxLength: 5 }),
      fc.constantFrom('', ',', 'rest'),
      (shape, list, ending) => {
        const expected = list.map(({ stem, pattern }, i) => ({
          name: pattern ? undefined : stem + i,
          rest: false,
        }));
        const written = list.map(
          ({ stem, pattern = 'NAME', initial, before, after }, i) =>
            before +
            pattern.replace('NAME', () => stem + i) +
            after +
            (initial ? `= ${initial} ${after}` : ''),
        );
        if (ending === 'rest') {
          written.push('... others');
          expected.push({ name: 'others', rest: true });
        }
        const source = written.join(',') + (ending === ',' && list.length > 0 ? ',' : '');
        expect(namesIn(shape.replace('LIST', () => source))).toEqual(expected);
      },
    ),
    { ...SEEDED, numRuns: 1000 },
  );
});
