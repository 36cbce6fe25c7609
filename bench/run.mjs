// Usage: node run.mjs [part of a section's title]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { writeClasses } from './classes.mjs';
import { memoizers } from './contenders/memoizers.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const CLASS_COUNTS = { '1 class': 1, '50 classes': 50 };
const MEMOIZE_PEERS = Object.keys(memoizers).filter((name) => name !== 'Memoize');

// A ratio is [contender, the rivals whose best it is divided by].
const SECTIONS = [
  {
    title: 'A sync call',
    worker: ['call', 'sync'],
    contenders: [
      'by hand',
      'biwrap',
      'around',
      'Proxy',
      'lodash-decorators',
      '@toss/nestjs-aop',
      '@aspectjs/core',
      'try/finally',
      'observe',
    ],
    ratios: [
      ['biwrap', ['by hand']],
      ['around', ['Proxy']],
      ['around', ['by hand']],
      ['observe', ['try/finally']],
    ],
  },
  {
    title: 'A sync call, with state for each object',
    worker: ['call', 'sync'],
    contenders: ['a WeakMap by hand', "per: 'object'"],
    ratios: [["per: 'object'", ['a WeakMap by hand']]],
  },
  {
    title: 'A call of an async method',
    worker: ['call', 'async'],
    contenders: ['.then', 'observe'],
    ratios: [['observe', ['.then']]],
  },
  {
    title: 'A call of a plain method that returns a promise',
    worker: ['call', 'promise'],
    contenders: ['.then', 'observe'],
    ratios: [['observe', ['.then']]],
  },
  {
    title: 'Watching the end of an async method inside around',
    worker: ['call', 'async'],
    contenders: ['around with .then', 'around with observeResult'],
    ratios: [['around with observeResult', ['around with .then']]],
  },
  ...['number', 'string'].map((type) => ({
    title: `A cache hit, one ${type}`,
    worker: ['hit', type],
    contenders: ['Memoize', ...MEMOIZE_PEERS],
    ratios: [['Memoize', MEMOIZE_PEERS]],
  })),
  {
    title: "A Cached hit on cache-manager's memory store",
    worker: ['cached'],
    columns: { 'a short string': 0, 'a 10 MB string': 10_000_000 },
    contenders: ['wrap', 'Cached'],
    ratios: [['Cached', ['wrap']]],
  },
  {
    title: 'A Cached hit on Redis, behind a delay of 1 ms',
    worker: ['redis-hit'],
    columns: { 'without tags': 0, 'with a tag': 1 },
    contenders: ['a bare PING', 'wrap', 'Cached'],
    ratios: [['Cached', ['wrap']]],
  },
  {
    title: 'The heap of an object with one cached result',
    worker: ['heap'],
    columns: { '100,000 objects': 100_000 },
    contenders: ['Memoize', 'lodash-decorators'],
    ratios: [['Memoize', ['lodash-decorators']]],
  },
  ...[
    ['Retry', 'A call under Retry whose first attempt succeeds'],
    ['Timeout', 'A call under Timeout, with a signal, that ends in time'],
    ['Timeout', 'The same under Timeout, with a new signal for each call', 'fresh'],
  ].map(([name, title, ...signals]) => ({
    title,
    worker: ['policy', name.toLowerCase(), ...signals],
    contenders: [name, 'cockatiel'],
    ratios: [[name, ['cockatiel']]],
  })),
  ...[['A call under Queued'], ['A call under Queued, with one of 100 keys', 'keyed']].map(
    ([title, ...keyed]) => ({
      title,
      worker: ['queue', ...keyed],
      columns: { 'a free place': 0, '100,000 waiting': 100_000 },
      contenders: ['Queued', 'createQueue', 'p-limit'],
      ratios: [
        ['Queued', ['p-limit']],
        ['createQueue', ['p-limit']],
      ],
    }),
  ),
  ...['instance', 'class'].map((from) => ({
    title: `Reading a member's options, given its ${from}`,
    worker: ['read', from],
    contenders: ['Reflect.getMetadata', 'optionsOf'],
    ratios: [['optionsOf', ['Reflect.getMetadata']]],
  })),
  {
    title: 'Reading a marker in a guard, on a controller with 20 methods',
    worker: ['guard'],
    columns: { 'marker on the class': 'class', 'marker on each method': 'handler' },
    contenders: ['getAllAndOverride', 'optionsFor', 'allOptionsOf'],
    ratios: [
      ['optionsFor', ['getAllAndOverride']],
      ['allOptionsOf', ['getAllAndOverride']],
    ],
  },
  ...['warm', 'cold'].map((temperature) => ({
    title: `Decorating a member, ${temperature}`,
    worker: ['decorate', temperature],
    columns: { '10,000 members': 10_000, '100,000 members': 100_000 },
    contenders: ['by hand', 'biwrap'],
    ratios: [['biwrap', ['by hand']]],
    growth: 'biwrap',
  })),
  {
    title: 'Loading, in a new process',
    worker: ['load'],
    columns: { require: 'require', import: 'import' },
    contenders: ['reflect-metadata', 'biwrap', 'biwrap/decorators'],
    ratios: [
      ['biwrap', ['reflect-metadata']],
      ['biwrap/decorators', ['reflect-metadata']],
    ],
  },
  {
    title: 'Bundle size',
    worker: ['size'],
    columns: { 'minified and gzipped': 1 },
    contenders: [
      'around from biwrap/lite',
      'around from biwrap',
      'Debounce from biwrap/lite/decorators',
      'Debounce from biwrap/decorators',
      'Log, Memoize, Retry, Timeout from biwrap/lite/decorators',
    ],
    ratios: [],
  },
  {
    title: 'Type-checking @Retry(3, { delayMs })',
    worker: ['types'],
    columns: { '1,000 uses': 1000 },
    contenders: ['by hand', 'Retry'],
    ratios: [['Retry', ['by hand']]],
  },
  {
    title: 'Type-checking @Memoize.typed({ ttlMs, key })',
    worker: ['types'],
    columns: { '1,000 uses': 1000 },
    contenders: ['a generic by hand', 'Memoize.typed'],
    ratios: [['Memoize.typed', ['a generic by hand']]],
  },
];

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

/** The contenders take turns, so that a slow spell of the machine falls on all alike. */
function measure({ worker: [worker, ...rest], contenders }, size) {
  const file = fileURLToPath(new URL(`workers/${worker}.mjs`, import.meta.url));
  const samples = Array.from({ length: ROUNDS }, () =>
    contenders.map((name) =>
      JSON.parse(
        execFileSync(process.execPath, ['--expose-gc', file, name, String(size), ...rest], {
          encoding: 'utf8',
        }),
      ),
    ),
  );
  const best = (index, unit) => Math.min(...samples.map((round) => round[index][unit]));
  return Object.fromEntries(
    contenders.map((name, index) => [name, { ns: best(index, 'ns'), bytes: best(index, 'bytes') }]),
  );
}

const ratioRow = (label, ratios) =>
  row(label, ...ratios.map((ratio) => (ratio === undefined ? '' : `**${ratio.toFixed(2)}x**`)));

function cell({ ns, bytes }) {
  const time =
    ns >= 1e6 ? `${(ns / 1e6).toFixed(ns < 3e6 ? 2 : 1)} ms` : `${ns.toFixed(ns < 100 ? 1 : 0)} ns`;
  return [ns && time, bytes && `${bytes.toFixed(0)} B`].filter(Boolean).join(', ');
}

function print(section) {
  const { title, contenders, ratios, growth, columns = CLASS_COUNTS } = section;
  const results = Object.values(columns).map((size) => measure(section, size));
  const cost = ({ ns, bytes }) => ns || bytes;

  console.log(`\n### ${title}\n`);
  row('', ...Object.keys(columns));
  row('---', ...results.map(() => '---:'));
  for (const name of contenders) row(name, ...results.map((result) => cell(result[name])));
  for (const [name, rivals] of ratios) {
    ratioRow(
      `${name} ÷ ${rivals.length > 1 ? 'fastest peer' : rivals[0]}`,
      results.map((result) => cost(result[name]) / Math.min(...rivals.map((rival) => cost(result[rival])))),
    );
  }
  if (!growth) return;
  for (const [unit, label] of Object.entries({ ns: 'time', bytes: 'heap' })) {
    const ratio = results[1][growth][unit] / results[0][growth][unit];
    ratioRow(`${growth}'s ${label} ÷ that at 10,000`, [undefined, ratio]);
  }
}

writeClasses();
console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, best of ${ROUNDS} processes`,
);
SECTIONS.filter(({ title }) => title.includes(process.argv[2] ?? '')).forEach(print);
