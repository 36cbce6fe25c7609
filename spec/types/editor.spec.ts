import { join } from 'node:path';
import ts from 'typescript';
import { host } from '../support/projects';

const FILE = join(host('current'), '.scratch/editor.ts');
const PRELUDE = `
import { aspect, biwrap, marker, optionalArguments } from 'biwrap';
import { Cached, Delay, Log, Measure, Memoize, Retry } from 'biwrap/decorators';
import Keyv from 'keyv';
const Roles = marker({ positional: ['...roles'], types: {} as { roles: ('admin' | 'editor')[] } });
const Text = marker({ required: ['prefix'], positional: ['prefix'], types: {} as { prefix: string } });
const Track = marker({ positional: ['event', 'props'], types: {} as { event: string; props: Record<string, string> } });
const Named = marker({ defaults: { word: 'hi' } });
const OnlySetters = biwrap((fn) => fn, { on: ['setter'] });
const OnlyMethods = biwrap((fn) => fn, { on: ['method'] });
type KeyFn = (...args: any[]) => unknown;
const keyed = { positional: ['key'], defaults: { key: undefined as KeyFn | undefined } } as const;
const Lock = biwrap((fn: (...args: unknown[]) => Promise<unknown>) => fn, keyed);
const Keyed = biwrap((fn) => fn, keyed);
const Catch = marker({ required: ['type', 'handler'], positional: ['type', 'handler'] });
const Link = marker({ positional: ['to'], types: {} as { to: Function } });
const Mode = optionalArguments((mode: 'auto' | 'manual' = 'auto') => (...site: unknown[]): void => {});
`;

describe.each(['legacy', 'standard'])('in an editor, with %s decorators', (mode) => {
  let text = '';
  let version = 0;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [FILE],
    getScriptVersion: (name) => (name === FILE ? String(version) : '0'),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === FILE ? text : (ts.sys.readFile(name) ?? '')),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCompilationSettings: () => ({
      strict: true,
      experimentalDecorators: mode === 'legacy',
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
    }),
  });

  /** Opens the code, and returns where its `§` stood. */
  function open(code: string) {
    text = PRELUDE + code.replace('§', '');
    version++;
    return PRELUDE.length + code.indexOf('§');
  }
  const plain = ts.displayPartsToString;

  function helpAt(code: string) {
    const { items, selectedItemIndex } = service.getSignatureHelpItems(FILE, open(code), undefined)!;
    const parameters = items[selectedItemIndex]!.parameters.map(({ displayParts }) => plain(displayParts));
    return { count: items.length, parameters: parameters.join(', ').replace(/\s+/g, ' ') };
  }

  function errorsIn(code: string) {
    open(code);
    return service
      .getSemanticDiagnostics(FILE)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  }

  test.each([
    ['Retry', /^(value: number( \| undefined)?, )?options\?: \{ readonly attempts\?: number|^value: number/],
    ['Text', /^value: string, options\?: /],
    ['Cached', /^value: string, options: \{.*store:/],
    ['Measure', /^options: \{ record: /],
    ['Roles', /^\.\.\.\w+: \("admin" \| "editor"\)\[\]$/],
  ])('help for %s opens on a call that users write', (name, call) => {
    const { count, parameters } = helpAt(`class A { @${name}(§) async m() {} }`);
    expect(parameters).toMatch(call);
    expect(count).toBeLessThanOrEqual(12);
  });

  test.each([
    ["@Retry('3') m() {}", /'"3"' is not assignable to parameter of type 'number \|/],
    ["@Retry('3', { delayMs: 1 }) m() {}", /'string' is not assignable to parameter of type 'number'/],
    ["@Log('loud') m() {}", /'"loud"' is not assignable to parameter of type .*"warn"/],
    ["@Roles('guest') m() {}", /'"guest"' is not assignable to .*"admin" \| "editor"/],
    ["@Roles('admin', 'guest') m() {}", /'"guest"' is not assignable to .*"admin" \| "editor"/],
    ["@Roles('guest', 'admin') m() {}", /'"guest"' is not assignable to .*"admin" \| "editor"/],
    ["@Mode('off') m() {}", /'"off"' is not assignable to parameter of type '"auto" \| "manual"/],
    ['@Retry(3, { delay: 1, when: (error) => !error }) m() {}', /'delay' does not exist/],
    ["@Track('open', { by: 'menu' }) m() {}", /'by' does not exist/],
    ["@Memoize('5') m() {}", /'"5"' is not assignable/],
    ['@Memoize({ store: new Keyv() }) m() {}', /'Promise<void>' is not assignable to type 'NoPromise'/],
  ])('%s is one error, which says what was needed', (member, message) => {
    expect(errorsIn(`class A { ${member} }`)).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    ['@OnlyMethods class A {}', /"the decorator only goes on", "method"/],
    ['@OnlyMethods() class A {}', /"the decorator only goes on", "method"/],
    ['@Delay class A { async load() {} save() {} }', /does not fit these methods", "save"/],
    ['@Delay(5) class A { async load() {} save() {} }', /does not fit these methods", "save"/],
    ["class A { @Named('bye') m() {} }", /list it in positional/],
    ["class A { @Cached('a', { store: new Keyv() }) m() {} }", /it must return a promise/],
    ['class A { @Lock((id: string) => id) async m() {} }', /set leadingFunction: 'option'/],
    ['class A { @Lock((id) => id) async m() {} }', /set leadingFunction: 'option'/],
    ['class A { @Keyed((id: string) => id) m() {} }', /set leadingFunction: 'option'/],
    ['class A { @Catch(RangeError, () => null) m() {} }', /set leadingFunction: 'option'/],
    ['class A { @Link(Date) m() {} }', /set leadingFunction: 'option'/],
    ["class A { @OnlySetters name = ''; }", /write accessor before the field/],
    [
      'aspect(class { constructor(log: string[]) {} around() {} });',
      /biwrap\/nestjs, biwrap\/angular or biwrap\/inversify/,
    ],
    [
      'class A { @Memoize({ store: { get: async () => 1, set() {}, delete() {} } }) m() {} }',
      /for an async one, use Cached/,
    ],
  ])('%s names the cause', (code, message) => {
    expect(errorsIn(code)[0]).toMatch(message);
  });

  test.each(['@§Retry m() {}', '@§Retry(3) m() {}', '@§Retry({ attempts: 3 }) m() {}'])(
    "hovering on %s shows the decorator's doc comment",
    (member) => {
      const { documentation } = service.getQuickInfoAtPosition(FILE, open(`class A { ${member} }`))!;
      expect(plain(documentation)).toMatch(/^Calls again after a failure/);
    },
  );

  test('a local decorator shows it too, except where TypeScript shows an overload instead', () => {
    const hover = (use: string) => {
      const position = open(`/** Mine. */ const Mine = marker(); class A { ${use} m() {} }`);
      return plain(service.getQuickInfoAtPosition(FILE, position)!.documentation);
    };
    expect([hover('@§Mine'), hover('@§Mine()')]).toEqual(['Mine.', '']);
  });

  const completions = (code: string) =>
    service
      .getCompletionsAtPosition(FILE, open(code), {})!
      .entries.map(({ name }) => name)
      .sort();

  test.each([
    ['@Text({ § })', ['prefix']],
    [
      '@Cached({ § })',
      [
        'bypass',
        'from',
        'key',
        'name',
        'onError',
        'revive',
        'store',
        'storeTimeoutMs',
        'tags',
        'ttlFor',
        'ttlMs',
        'when',
      ],
    ],
    [
      '@Cached({ ttlMs: 1, key: (id) => id, § })',
      ['bypass', 'from', 'name', 'onError', 'revive', 'store', 'storeTimeoutMs', 'tags', 'ttlFor', 'when'],
    ],
    [
      '@Cached({ key: (id) => id, § })',
      [
        'bypass',
        'from',
        'name',
        'onError',
        'revive',
        'store',
        'storeTimeoutMs',
        'tags',
        'ttlFor',
        'ttlMs',
        'when',
      ],
    ],
    ['@Memoize({ § })', ['bypass', 'from', 'key', 'max', 'store', 'ttlFor', 'ttlMs', 'when']],
  ])('%s completes the options, though a required one is still missing', (use, names) => {
    expect(completions(`class A { ${use} async m() {} }`)).toEqual(names);
  });

  test("evict completes the object's methods", () => {
    const code = "class A { size = 1; async find() {} async list() {} clear() { Cached.evict(this, '§'); } }";
    expect(completions(code).filter(Boolean)).toEqual(['clear', 'find', 'list']);
  });

  test('the options are completed, and nothing else', () => {
    const { entries } = service.getCompletionsAtPosition(
      FILE,
      open('class A { @Retry(3, { § }) m() {} }'),
      {},
    )!;
    expect(entries.map(({ name }) => name).sort()).toEqual([
      'delayFor',
      'delayMs',
      'factor',
      'from',
      'jitter',
      'maxDelayMs',
      'onRetry',
      'when',
    ]);
  });
});
