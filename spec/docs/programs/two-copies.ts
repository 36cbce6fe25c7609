// What the limits page says of a program that loads biwrap with both `import` and `require`.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as imported from 'biwrap/decorators';
import * as importedLite from 'biwrap/lite/decorators';
import { check } from './check.js';

const require = createRequire(import.meta.url);
const required: typeof imported = require('biwrap/decorators');

check('import and require give two copies', () => assert.notEqual(imported.Retry, required.Retry));

check('lite makes no second copy under import', () => assert.equal(importedLite.Retry, imported.Retry));

check('lite makes no second copy under require', () =>
  assert.equal(require('biwrap/lite/decorators').Retry, required.Retry),
);

class Editor {
  saves = 0;
  reads = 0;

  @imported.Debounce(1000) save() {
    this.saves++;
  }
  @imported.Memoize read() {
    return ++this.reads;
  }
}

for (const [whose, copy] of [
  ["the same copy's", imported],
  ["the other copy's", required],
] as const) {
  check(`${whose} skip works`, () => {
    let attempts = 0;
    @imported.Retry(3)
    class Mailer {
      @copy.Retry.skip send() {
        throw new RangeError(`attempt ${++attempts}`);
      }
    }
    assert.throws(() => new Mailer().send(), { message: 'attempt 1' });
  });

  check(`${whose} drain works`, async () => {
    const editor = new Editor();
    editor.save();
    await copy.Debounce.drain(editor);
    imported.Debounce.cancel(editor);
    assert.equal(editor.saves, 1);
  });

  check(`${whose} clear works`, () => {
    const editor = new Editor();
    editor.read();
    copy.Memoize.clear(editor);
    assert.equal(editor.read(), 2);
  });
}
