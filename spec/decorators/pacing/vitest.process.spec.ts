import { join } from 'node:path';
import { node } from '../../support/processes';
import { host, workspace, write } from '../../support/projects';

test('under Vitest, a throttled function runs again after a test has dropped its fake clock', () => {
  const project = write(workspace(host('current'), 'vitest-clock'), {
    'clock.test.js': `
      import { Throttle } from 'biwrap/lite/decorators';
      import { expect, test, vi } from 'vitest';

      const paced = Throttle(async (call) => call, 20);
      test('leaves a call waiting', () => {
        vi.useFakeTimers();
        for (const call of ['first', 'waiting']) paced(call);
        expect(vi.getTimerCount()).toBe(1);
        vi.useRealTimers();
      });
      test('runs again', async () => expect(await paced('later')).toBe('later'));`,
  });
  expect(node(project, join(host('current'), 'node_modules/vitest/vitest.mjs'), 'run')).toMatch(/2 passed/);
});
