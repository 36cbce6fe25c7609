// What the limits page tells its reader to do about Debounce and Suppress.
import assert from 'node:assert/strict';
import { Debounce, Suppress } from 'biwrap/decorators';
import { check } from './check.js';

check('after cancel, a call no longer gets the failure of its burst', async () => {
  let attempts = 0;
  const send = Debounce(
    async () => {
      if (++attempts === 1) throw new RangeError('busy');
      return 'sent';
    },
    { ms: 60_000, leading: true, trailing: false },
  );
  await assert.rejects(send(), RangeError);
  await assert.rejects(send(), RangeError);
  Debounce.cancel(send);
  assert.equal(await send(), 'sent');
});

for (const awaits of [true, false]) {
  check(
    `drain ${awaits ? 'waits for a later call that is' : "misses a later call that isn't"} awaited`,
    async () => {
      class Editor {
        isIndexed = false;

        @Debounce(60_000) async save() {
          await Promise.resolve();
          const indexed = this.index();
          if (awaits) await indexed;
        }
        @Debounce(10) async index() {
          this.isIndexed = true;
        }
      }
      const editor = new Editor();
      void editor.save();
      await Debounce.drain(editor);
      assert.equal(editor.isIndexed, awaits);
    },
  );
}

function load(): Promise<unknown> {
  throw new Error('before the promise');
}

check('a method that throws before its promise gives a plain value under Suppress', () =>
  assert.equal(Suppress({ recover: () => 'none' })(load)(), 'none'),
);

check('a recover that returns a promise keeps the result a promise', () =>
  assert.ok(Suppress({ recover: async () => 'none' })(load)() instanceof Promise),
);
