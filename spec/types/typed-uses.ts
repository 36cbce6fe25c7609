import { DECORATORS, USES } from '../support/programs/stock-table';

/**
 * What each callback gets, where `Self` is the class and the method is `(user: User, page: number)`, and an
 * answer.
 */
const CALLBACKS: Record<string, [parameters: string, answer: string]> = {
  key: ['User, number', "'a'"],
  tags: ['User, number', "['a']"],
  bypass: ['User, number', 'true'],
  from: ['Self', '{}'],
  store: ['Self', 'new Map()'],
  logger: ['Self', 'console'],
  'Memoize.when': ['Order[], User, number', 'true'],
  'Cached.when': ['Order[], User, number', 'true'],
  ttlFor: ['Order[], User, number', '1'],
  revive: ['any, User, number', '[]'],
  recover: ['unknown, User, number', '[]'],
  onError: ['unknown', '1'],
  'Suppress.when': ['unknown', 'true'],
  'Retry.when': ['unknown, number', 'true'],
  delayFor: ['unknown, number', '1'],
  onRetry: ['unknown, number, number', '1'],
  record: ['stock.Measurement', '1'],
  'Log.format': ['stock.LogEntry', "'line'"],
  'WarnSlow.format': ['stock.CallEntry & stock.Measurement', "'line'"],
};

const REQUIRED: Record<string, Record<string, string>> = {
  Cached: { name: "'orders'", store: 'new Map()' },
  Measure: { record: '() => {}' },
};

const METHOD = 'async of(user: User, page: number): Promise<Order[]> { return []; }';

/**
 * The options to which the table gives a function. every-decorator.spec.ts sees to it that none is missing
 * there.
 */
function callbacksOf(name: string) {
  const options = USES.filter(({ decorator }) => decorator === name).flatMap((use) =>
    Object.entries(use.options()),
  );
  return new Set(options.filter(([, value]) => typeof value === 'function').map(([option]) => option));
}

function usesOf(name: string, index: number) {
  const use = (option = '', code = '') => {
    const others = Object.entries(REQUIRED[name] ?? {}).filter(([other]) => other !== option);
    return `@stock.${name}.typed({ ${[...others.map((entry) => entry.join(': ')), code].join(', ')} })`;
  };
  const classes = [...callbacksOf(name)].map((option) => {
    const expected = CALLBACKS[`${name}.${option}`] ?? CALLBACKS[option];
    if (!expected) throw new Error(`Say in CALLBACKS what "${option}" of ${name} gets.`);
    const [parameters, answer] = expected;
    const Self = `Uses${index}${option}`;
    const list = parameters.replace('Self', Self).split(', ');
    const names = list.map((_, position) => `given${position}`);
    const checks = list.map((type, position) => `expectType(given${position}).toBe<${type}>();`).join(' ');
    // An error may be annotated as anything, so a callback that gets nothing else can only ask for too much.
    const wrong =
      parameters === 'unknown' ? 'error: unknown, more: symbol' : [...names.slice(0, -1), 'last: symbol'];
    return `class ${Self} {
      tenant = 'a';
      ${use(option, `${option}(${names}) { expectType(this).toBe<${Self}>(); ${checks} return ${answer}; }`)}
      // @ts-expect-error
      ${use(option, `${option}: (${wrong}) => (${answer})`)}
      ${METHOD}
    }`;
  });
  return [`class Uses${index} { ${use()} ${METHOD} }`, ...classes];
}

/** A program with a right and a wrong use of `typed` for each callback of each ready-made decorator. */
export const TYPED_USES = `
  import * as stock from 'biwrap/decorators';
  import { expectType } from './expect-type.js';
  const queue = stock.createQueue();
  interface User { id: number }
  interface Order { total: number }
  ${DECORATORS.flatMap(({ name }, index) => usesOf(name, index))
    .join('\n')
    // A decorator's expression may have a call only at its end.
    .replaceAll('stock.createQueue()', 'queue')}
`;
