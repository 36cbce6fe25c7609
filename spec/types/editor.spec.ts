import { join } from 'node:path';
import ts from 'typescript';
import { host } from '../support/projects';

const FILE = join(host('current'), '.scratch/editor.ts');
const PRELUDE = `
import { aspect, biwrap, marker, optionalArguments } from 'biwrap';
import { Cached, Delay, Log, Measure, Memoize, Queued, Retry, Suppress } from 'biwrap/decorators';
import Keyv from 'keyv';
const Roles = marker({ positional: ['...roles'], types: {} as { roles: ('admin' | 'editor')[] } });
const Text = marker({ required: ['prefix'], positional: ['prefix'], types: {} as { prefix: string } });
const Track = marker({ positional: ['event', 'props'], types: {} as { event: string; props: Record<string, string> } });
const Named = marker({ defaults: { word: 'hi' } });
const OnlySetters = biwrap((fn) => fn, { on: ['setter'] });
const OnlyMethods = biwrap((fn) => fn, { on: ['method'] });
interface User { id: number; name: string }
const Stored = Cached.with({ store: new Map() });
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

  describe('typed', () => {
    const on = (use: string) =>
      `class A { tenant = 'a'; ${use} async of(user: User) { return { items: ['a'] }; } }`;
    const hoverOn = (use: string) => service.getQuickInfoAtPosition(FILE, open(on(use)))!;

    test.each([
      ['@Memoize.typed({ key: (user) => user.idd })', /^Property 'idd' does not exist on type 'User'/, 'idd'],
      [
        "@Memoize.typed({ key: (id: string) => 'user:' + id })",
        /'User' is not assignable to type 'string'/,
        'key',
      ],
      ['@Memoize.typed({ key() { return this.tennant; } })', /Did you mean 'tenant'/, 'tennant'],
      ["@Suppress.typed({ fallback: 'none' })", /^Type 'string' is not assignable to .*items/, 'fallback'],
      [
        "@Stored.typed({ name: 'a', when: (rows: string[]) => !rows })",
        /'rows' and 'result' are incompatible/,
        'when',
      ],
      ["@Cached.typed({ name: 'a' })", /Property 'store' is missing/, "{ name: 'a' }"],
    ])('%s is one short error, on the slip', (use, message, slip) => {
      const errors = errorsIn(on(use));
      expect(errors).toEqual([expect.stringMatching(message)]);
      expect(errors[0]!.length).toBeLessThan(400);
      const { start, length } = service.getSemanticDiagnostics(FILE)[0]!;
      expect(text.slice(start, start! + length!)).toBe(slip);
    });

    test.each([
      ['class A { @Queued.typed({ key: (id) => id }) m(id: number) {} }', /it must return a promise/],
      ['class A { @Memoize.typed({}) get size() { return 1; } }', /"the decorator only goes on", "method"/],
      ['class A { @Memoize.typed({}) size = () => 1; }', /"the decorator only goes on", "method"/],
      ['@Memoize.typed({}) class A {}', /"the decorator only goes on", "method"/],
    ])('%s is one error, which names the cause', (code, message) => {
      expect(errorsIn(code)).toEqual([expect.stringMatching(message)]);
    });

    test('has one signature', () => {
      expect(helpAt(on('@Memoize.typed(§)')).count).toBe(1);
    });

    test("hovering shows a parameter's type, and the doc comments of an option and of typed", () => {
      expect(plain(hoverOn('@Memoize.typed({ key: (§user) => 1 })').displayParts)).toBe(
        '(parameter) user: User',
      );
      expect(plain(hoverOn('@Memoize.typed({ §ttlMs: 1 })').documentation)).toMatch(
        /^How long a result stays/,
      );
      expect(plain(hoverOn('@Memoize.§typed({})').documentation)).toMatch(/types from/);
    });

    test.each([
      ['@Memoize.typed({ key: (user) => user.§ })', ['id', 'name']],
      ['@Memoize.typed({ when: (result) => result.§ })', ['items']],
      ['@Stored.typed({ store: (self) => self.§ })', ['of', 'tenant']],
      ['@Memoize.typed({ key() { return this.§ } })', ['of', 'tenant']],
    ])('%s completes from the method', (use, names) => {
      expect(completions(on(use))).toEqual(names);
    });

    test.each(['Memoize', 'Cached', 'Stored'])('%s.typed completes the options of the plain form', (name) => {
      expect(completions(on(`@${name}.typed({ § })`))).toEqual(
        completions(on(`@${name.replace('Stored', 'Cached')}({ § })`)),
      );
    });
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
