// The three builds of the installed version act as one, and the release that is installed beside it stays apart.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { shareState } from 'biwrap/nestjs';
import { check } from './check.js';
import { NAMES, type Stock } from './stock-table.js';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('biwrap/package.json'));

const BUILDS: Record<string, Stock> = {
  import: await import('biwrap/decorators'),
  require: require('biwrap/decorators'),
  bundler: await import(pathToFileURL(join(root, 'dist/esm/decorators/index.js')).href),
};

const PAIRS = Object.entries(BUILDS).flatMap(([writerName, writer]) =>
  Object.entries(BUILDS)
    .filter(([name]) => name !== writerName)
    .map(([readerName, reader]) => ({ writer, reader, title: `${readerName} on the uses of ${writerName}` })),
);

for (const { writer, reader, title } of PAIRS) {
  const holds = (what: string, body: () => unknown) => check(`${title}: ${what}`, body);

  holds('each decorator is another function with the same key', () => {
    for (const name of NAMES) {
      assert.notEqual(reader[name], writer[name]);
      assert.equal(reader[name].KEY, writer[name].KEY);
    }
    assert.equal(new Set(NAMES.map((name) => reader[name].KEY)).size, NAMES.length);
  });

  holds('each queue and registry has a key of its own', () => {
    const keys = [writer, writer, reader].flatMap(({ createQueue, createRegistry }) => [
      createQueue().Queued.KEY,
      createRegistry().Register.KEY,
    ]);
    assert.equal(new Set([...keys, writer.Queued.KEY]).size, 7);
  });

  holds('skip and the readers, under a preset', () => {
    const Patient = writer.Retry.with({ attempts: 5 });
    @Patient
    class Mailer {
      send() {}
      @reader.Retry.skip ping() {}
    }
    assert.equal(reader.Retry.optionsOf(Mailer, 'send')?.attempts, 5);
    assert.equal(reader.Retry.allOptionsOf(Mailer, 'send').length, 1);
    assert.deepEqual(
      reader.Retry.membersOf(Mailer).map(({ site }) => site.name),
      ['send'],
    );
  });

  holds('Memoize.clear and evict, of an object, a class and a function', () => {
    let runs = 0;
    class Prices {
      @writer.Memoize of(_sku: string) {
        return ++runs;
      }
    }
    // Its function is not the prototype's, so only the class's list of members leads to the base's results.
    class Sale extends Prices {
      override of(sku: string) {
        return super.of(sku);
      }
    }
    const [prices, next] = [new Sale(), writer.Memoize((_sku: string) => ++runs)];
    for (const [read, forget] of [
      [() => prices.of('tea'), () => reader.Memoize.clear(prices)],
      [() => prices.of('tea'), () => reader.Memoize.clear(prices, 'of')],
      [() => prices.of('tea'), () => reader.Memoize.clear(Sale, 'of')],
      [() => prices.of('tea'), () => reader.Memoize.evict(prices, 'of', 'tea')],
      [() => next('tea'), () => reader.Memoize.clear(next)],
      [() => next('tea'), () => reader.Memoize.evict(next, undefined, 'tea')],
    ]) {
      const before = read();
      assert.equal(read(), before);
      forget();
      assert.notEqual(read(), before, String(forget));
    }
  });

  for (const name of ['Debounce', 'Throttle'] as const) {
    holds(`${name}'s cancel, flush, drain and stateOf`, async () => {
      const saved: string[] = [];
      const save = async (text: string) => {
        await new Promise(setImmediate);
        saved.push(text);
      };
      const Paced = writer[name](1000, { leading: false });
      class Editor {
        @Paced save(text: string) {
          return save(text);
        }
      }
      const [editor, listener] = [new Editor(), Paced(save)];
      for (const [target, call] of [
        [editor, (text: string) => editor.save(text)],
        [listener, (text: string) => listener.call({ emitter: true }, text)],
      ] as const) {
        const cancelled = call('cancelled');
        reader[name].cancel(target);
        await assert.rejects(cancelled, { name: 'AbortError' });
        const flushed = call('flushed');
        reader[name].flush(target);
        await flushed;
        void call('drained');
        await reader[name].drain(target);
        assert.deepEqual(saved.splice(0), ['flushed', 'drained']);
      }
      assert.ok(reader[name].stateOf(editor, 'save'));
    });
  }

  for (const how of ['evict', 'evictTag'] as const) {
    holds(`Cached.${how} removes a result, and no later call joins the run that was under way`, async () => {
      let [price, asked] = [1, 0];
      const from = () => ({ ttlMs: 60_000 + ++asked });
      const tags = how === 'evictTag' ? ['all'] : undefined;
      class Prices {
        @writer.Cached('prices', { store: new Map(), tags, from }) async of() {
          const read = price;
          await sleep(20);
          return read;
        }
      }
      const prices = new Prices();
      const raise = () => (price++, reader.Cached[how](prices, how === 'evict' ? 'of' : 'all'));
      const early = prices.of();
      await new Promise(setImmediate);
      await raise();
      assert.deepEqual([await prices.of(), await early], [2, 1]);
      await raise();
      assert.deepEqual([await prices.of(), asked], [3, 1]);
    });
  }

  holds('Cached.evict waits for a write to its store, and not for one that hangs elsewhere', async () => {
    const entries = new Map();
    const cachedOn = ({ Cached }: Stock, set: (key: string, value: object) => unknown) =>
      Cached(async function load() {}, title, {
        store: { get: (key) => entries.get(key), set, delete: (key) => entries.delete(key) },
      });
    const slow = cachedOn(writer, (key, value) => sleep(20).then(() => entries.set(key, value)));
    const call = slow();
    await new Promise(setImmediate);
    await reader.Cached.evict(slow, undefined);
    await call;
    assert.equal(entries.size, 0);

    void cachedOn(writer, () => new Promise(() => {}))();
    await new Promise(setImmediate);
    await reader.Cached.evict(
      cachedOn(reader, () => {}),
      undefined,
    );
  });

  holds("Memoize knows the caller's signal beneath Timeout", async () => {
    let runs = 0;
    class Api {
      @reader.Timeout(1000) @writer.Memoize async load(_signal: AbortSignal) {
        return ++runs;
      }
    }
    const [api, { signal }] = [new Api(), new AbortController()];
    assert.deepEqual([await api.load(signal), await api.load(signal)], [1, 1]);
  });
}

for (const [name, { Memoize }] of Object.entries(BUILDS)) {
  check(`${name} knows the proxies of the app's shareState`, () => {
    class Dice {
      @Memoize roll() {
        return Math.random();
      }
    }
    const dice = new Dice();
    const { instanceDecorator } = shareState({ instanceDecorator: (object: Dice) => new Proxy(object, {}) });
    assert.equal(instanceDecorator(dice).roll(), dice.roll());
  });
}

// `biwrap-next` is this very code under another version.
for (const other of ['biwrap-1.2.0', 'biwrap-next']) {
  check(`${other} stays apart`, () => {
    const { Memoize }: Stock = require(`${other}/decorators`);
    class Dice {
      @BUILDS.import.Memoize roll() {
        return Math.random();
      }
    }
    const dice = new Dice();
    const first = dice.roll();
    Memoize.clear(dice);
    assert.equal(dice.roll(), first);
    assert.equal(Memoize.optionsOf(dice, 'roll'), undefined);
    assert.throws(() => Memoize.clear(dice, 'roll'), /is no memoized member/);
  });
}
