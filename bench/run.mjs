// Usage: node run.mjs [part of a section's title]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { writeClasses } from './classes.mjs';
import { memoizers } from './contenders/memoizers.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const CLASS_COUNTS = { '1 class': 1, '50 classes': 50 };
const MEMOIZE_PEERS = Object.keys(memoizers).filter((name) => name !== 'Memoize');

// A target is [contender, the rivals whose fastest it is held against, the highest ratio allowed].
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
    targets: [
      ['biwrap', ['by hand'], 1.2],
      ['around', ['Proxy'], 0.8],
      ['around', ['by hand']],
      ['observe', ['try/finally']],
    ],
  },
  {
    title: 'A call of an async method',
    worker: ['call', 'async'],
    contenders: ['.then', 'observe'],
    targets: [['observe', ['.then'], 1.5]],
  },
  {
    title: 'A call of a plain method that returns a promise',
    worker: ['call', 'promise'],
    contenders: ['.then', 'observe'],
    targets: [['observe', ['.then'], 1.5]],
  },
  ...['number', 'string'].map((type) => ({
    title: `A cache hit, one ${type}`,
    worker: ['hit', type],
    contenders: ['Memoize', ...MEMOIZE_PEERS],
    targets: [['Memoize', MEMOIZE_PEERS, 1.1]],
  })),
  ...['instance', 'class'].map((from) => ({
    title: `Reading a member's options, given its ${from}`,
    worker: ['read', from],
    contenders: ['Reflect.getMetadata', 'optionsOf'],
    targets: [['optionsOf', ['Reflect.getMetadata'], 1.5]],
  })),
  ...['warm', 'cold'].map((temperature) => ({
    title: `Decorating a member, ${temperature}`,
    worker: ['decorate', temperature],
    columns: { '10,000 members': 10_000, '100,000 members': 100_000 },
    contenders: ['by hand', 'biwrap'],
    targets: [['biwrap', ['by hand'], 1.5]],
    growth: ['biwrap', 1.3],
  })),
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

function ratioRow(label, ratios, limit) {
  const cell = (ratio) =>
    ratio === undefined ? '' : `**${ratio.toFixed(2)}x**${ratio > limit ? ' MISSED' : ''}`;
  row(limit ? `${label} (target: ${limit}x)` : label, ...ratios.map(cell));
}

function print(section) {
  const { title, contenders, targets, growth, columns = CLASS_COUNTS } = section;
  const results = Object.values(columns).map((size) => measure(section, size));
  const cell = ({ ns, bytes }) =>
    `${ns.toFixed(ns < 100 ? 1 : 0)} ns${bytes ? `, ${bytes.toFixed(0)} B` : ''}`;

  console.log(`\n### ${title}\n`);
  row('', ...Object.keys(columns));
  row('---', ...results.map(() => '---:'));
  for (const name of contenders) row(name, ...results.map((result) => cell(result[name])));
  for (const [name, rivals, limit] of targets) {
    const ratios = results.map(
      (result) => result[name].ns / Math.min(...rivals.map((rival) => result[rival].ns)),
    );
    ratioRow(`${name} ÷ ${rivals.length > 1 ? 'fastest peer' : rivals[0]}`, ratios, limit);
  }
  if (!growth) return;
  const [name, limit] = growth;
  for (const [unit, label] of [
    ['ns', 'time'],
    ['bytes', 'heap'],
  ]) {
    ratioRow(
      `${name}'s ${label} ÷ that at 10,000`,
      [undefined, results[1][name][unit] / results[0][name][unit]],
      limit,
    );
  }
}

writeClasses();
console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, best of ${ROUNDS} processes`,
);
SECTIONS.filter(({ title }) => title.includes(process.argv[2] ?? '')).forEach(print);
