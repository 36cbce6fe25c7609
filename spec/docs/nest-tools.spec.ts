// What the Nest page says of tsx, Vitest and Jest.
import { join } from 'node:path';
import { blocksOf, read } from '../support/doc-blocks';
import { attempt, node, ROOT } from '../support/processes';
import { configure, host, workspace, write } from '../support/projects';

const blockOf = (page: string, name: string) => blocksOf(page).find((block) => block.name === name)!.code;

/** A spec that passes only if the page's mock for this test runner switches Retry off. */
function specWithMock(runner: 'vi' | 'jest') {
  const mock = new RegExp('```js\\n(' + runner + '\\.mock[^]*?)```').exec(read('docs/nestjs.md'))![1];
  return `import { Retry } from 'biwrap/decorators';
    ${mock}
    class Api {
      calls = 0;
      @Retry bare() { throw new Error(String(++this.calls)); }
      @Retry.typed({ attempts: 3 }) @Retry(3) called() { throw new Error(String(++this.calls)); }
    }
    test.each(['bare', 'called'])('%s', (name) => expect(() => new Api()[name]()).toThrow(/^1$/));`;
}

describe("the page's aspect, under tsx", () => {
  const aspect = blockOf('docs/nestjs.md', 'nestjs-AuditLog');
  let outcomes: string[];
  beforeAll(() => {
    const project = write(configure(workspace(host('current'), 'nest-tsx')), {
      'plain.ts': aspect,
      'injected.ts': aspect
        .replace('{ Injectable,', '{ Inject, Injectable,')
        .replace('constructor(', 'constructor(@Inject(AuditLog) '),
      'main.ts': `import { NestFactory } from '@nestjs/core';
        import * as injected from './injected.js';
        import * as plain from './plain.js';
        for (const { Orders, OrdersModule } of [plain, injected]) {
          const app = await NestFactory.createApplicationContext(OrdersModule, { logger: false });
          console.log(await Promise.resolve().then(() => app.get(Orders).cancel(7)).catch(String));
        }`,
    });
    outcomes = node(project, '--import', 'tsx', 'main.ts').split('\n');
  });

  test('has no service without @Inject', () => {
    expect(outcomes[0]).toBe("TypeError: Cannot read properties of undefined (reading 'entries')");
  });

  test('works with @Inject', () => {
    expect(outcomes[1]).toBe('cancelled 7');
  });
});

describe('under Vitest, as `nest new` sets it up for an ES module', () => {
  test("the page's mock switches a decorator off, in both forms", () => {
    const project = write(configure(workspace(host('current'), 'nest-vitest')), {
      'off.spec.ts': specWithMock('vi'),
    });
    const vitest = join(host('current'), 'node_modules/vitest/vitest.mjs');
    expect(node(project, vitest, 'run', '--globals')).toMatch(/Tests +2 passed/);
  });
});

describe('under Jest, as `nest new` sets it up for CommonJS', () => {
  let project: string;
  beforeAll(() => {
    project = write(configure(workspace(host('previous'), 'nest-jest'), { isolatedModules: true }), {
      'package.json': {
        jest: {
          testRegex: '.*\\.spec\\.ts$',
          transform: { '^.+\\.(t|j)s$': 'ts-jest' },
          testEnvironment: 'node',
        },
      },
      'off.spec.ts': specWithMock('jest'),
    });
  });
  const jestOn = (file: string) =>
    attempt(project, process.execPath, join(ROOT, 'node_modules/jest/bin/jest.js'), file).stderr;

  test("the page's mock switches a decorator off, in both forms", () => {
    expect(jestOn('off.spec')).toMatch(/Tests: +2 passed, 2 total/);
  });
});
