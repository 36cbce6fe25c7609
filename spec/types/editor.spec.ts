import { join } from 'node:path';
import ts from 'typescript';
import { host } from '../support/projects';

const FILE = join(host('current'), '.scratch/editor.ts');
const PRELUDE = `
import { biwrap, marker, optionalArguments } from 'biwrap';
import { Cached, Delay, Log, Measure, Memoize, Retry } from 'biwrap/decorators';
import Keyv from 'keyv';
const Roles = marker({ positional: ['...roles'], types: {} as { roles: ('admin' | 'editor')[] } });
const Text = marker({ required: ['prefix'], positional: ['prefix'], types: {} as { prefix: string } });
const Track = marker({ positional: ['event', 'props'], types: {} as { event: string; props: Record<string, string> } });
const OnlyMethods = biwrap((fn) => fn, { on: ['method'] });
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
    ['@Memoize({ store: new Keyv() }) m() {}', /'Promise<void>' is not assignable to type 'NoPromise'/],
  ])('%s is one error, which says what was needed', (member, message) => {
    expect(errorsIn(`class A { ${member} }`)).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    ['@OnlyMethods class A {}', /"the decorator only goes on", "method"/],
    ['@OnlyMethods() class A {}', /"the decorator only goes on", "method"/],
    ['@Delay class A { async load() {} save() {} }', /does not fit these methods", "save"/],
    ['@Delay(5) class A { async load() {} save() {} }', /does not fit these methods", "save"/],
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

  test('the options are completed, and nothing else', () => {
    const { entries } = service.getCompletionsAtPosition(
      FILE,
      open('class A { @Retry(3, { § }) m() {} }'),
      {},
    )!;
    expect(entries.map(({ name }) => name).sort()).toEqual([
      'delayMs',
      'factor',
      'jitter',
      'maxDelayMs',
      'when',
    ]);
  });
});
