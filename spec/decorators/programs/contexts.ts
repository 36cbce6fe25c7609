import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import FakeTimers from '@sinonjs/fake-timers';
import { Debounce, Dedupe, Memoize, Throttle } from 'biwrap/decorators';
import { createSSRApp, reactive } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { check } from './check.js';

const { Component, toNative, Vue } = createRequire(import.meta.url)('vue-facing-decorator');

const tenant = new AsyncLocalStorage<string>();
const PACERS: Record<string, any> = {
  Throttle: Throttle(25),
  'Throttle with no leading run': Throttle(25, { leading: false }),
  'Debounce with maxWaitMs': Debounce(1000, { maxWaitMs: 25 }),
  Debounce: Debounce(25),
};

function paced(D) {
  const runs: string[][] = [];
  const fn = D((argument) => runs.push([argument, tenant.getStore()!]));
  return { fn, runs, call: (name: string) => tenant.run(name, fn, name) };
}

async function assertOwnContexts(D) {
  const { fn, runs, call } = paced(D);
  let last: unknown;
  for (const name of 'ABCDEF') last = await sleep(10).then(() => [call(name)]);
  await Promise.all(last as unknown[]);
  Debounce.cancel(fn);
  assert.deepEqual(
    [runs.filter(([argument, context]) => argument !== context), runs.at(-1)],
    [[], ['F', 'F']],
  );
}

for (const [name, D] of Object.entries(PACERS)) {
  check(`${name}: a run is in the context of the call whose arguments it takes`, () => assertOwnContexts(D));

  check(`${name}: also on a Node that has no getBuiltinModule`, async () => {
    const { getBuiltinModule } = process;
    Reflect.deleteProperty(process, 'getBuiltinModule');
    await assertOwnContexts(D).finally(() => Object.assign(process, { getBuiltinModule }));
  });

  check(`${name}: also when it is flushed, and when a fake clock fires it, at once`, () => {
    const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    try {
      const { fn, runs, call } = paced(D);
      const { flush } = name.startsWith('Throttle') ? Throttle : Debounce;
      for (const start of [() => flush(fn), () => clock.tick(25)]) {
        call('A');
        call('B');
        tenant.run('other', start);
        assert.deepEqual(runs.splice(0).at(-1), ['B', 'B']);
      }
    } finally {
      clock.uninstall();
    }
  });
}

check('a shared call runs as its first caller', async () => {
  for (const D of [Dedupe(), Memoize()]) {
    const load = D(async () => tenant.getStore());
    assert.deepEqual(await Promise.all(['A', 'B'].map((name) => tenant.run(name, load))), ['A', 'A']);
  }
});

check('cancel, flush and clear reach the methods of a vue-facing-decorator component', async () => {
  const runs: unknown[] = [];
  @Component({ render: () => null })
  class Search extends Vue {
    @Debounce(5) search(text: string) {
      runs.push(text);
    }
    @Memoize count() {
      return runs.length;
    }
    created() {
      Debounce.cancel(this, 'search');
      this.count();
      this.search('cancelled');
      Debounce.cancel(this);
      this.search('flushed');
      Debounce.flush(this, 'search');
      Memoize.clear(this, 'count');
      runs.push(this.count());
      this.search('cancelled by name');
      Debounce.cancel(this, 'search');
      assert.throws(() => Debounce.cancel(this, 'typo'), { code: 'INVALID_OPTION' });
    }
  }
  await renderToString(createSSRApp(toNative(Search)));
  await sleep(20);
  assert.deepEqual(runs, ['flushed', 1]);
});

check('an object and its reactive proxy have separate state', async () => {
  class Editor {
    @Debounce(5) async save() {
      return 'saved';
    }
  }
  const editor = new Editor();
  const pending = reactive(editor).save();
  Debounce.cancel(editor);
  assert.equal(await pending, 'saved');
});

check("a throttle with no waiting call doesn't keep Node running", () => {
  const timers = () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;
  const before = timers();
  Throttle(() => {}, 60_000)();
  assert.equal(timers(), before);
});
