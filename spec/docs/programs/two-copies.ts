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
  @imported.Cached('editor', { store: new Map() }) async load() {}
}

for (const [whose, copy, works] of [
  ["the same copy's", imported, true],
  ["the other copy's", required, false],
] as const) {
  const does = works ? 'works' : 'does nothing';

  check(`${whose} skip ${does}`, () => {
    let attempts = 0;
    @imported.Retry(3)
    class Mailer {
      @copy.Retry.skip send() {
        throw new RangeError(`attempt ${++attempts}`);
      }
    }
    assert.throws(() => new Mailer().send(), { message: works ? 'attempt 1' : 'attempt 3' });
  });

  check(`${whose} drain ${does}`, async () => {
    const editor = new Editor();
    editor.save();
    await copy.Debounce.drain(editor);
    imported.Debounce.cancel(editor);
    assert.equal(editor.saves, works ? 1 : 0);
  });

  check(`${whose} clear ${does}`, () => {
    const editor = new Editor();
    editor.read();
    copy.Memoize.clear(editor);
    assert.equal(editor.read(), works ? 2 : 1);
  });
}

const BY_NAME: Record<string, (editor: Editor) => unknown> = {
  'Debounce.drain': (editor) => required.Debounce.drain(editor, 'save'),
  'Memoize.clear': (editor) => required.Memoize.clear(editor, 'read'),
  'Memoize.evict': (editor) => required.Memoize.evict(editor, 'read'),
  'Cached.evict': (editor) => required.Cached.evict(editor, 'load'),
};
for (const [name, use] of Object.entries(BY_NAME)) {
  check(`given a method's name, the other copy's ${name} fails`, () =>
    assert.rejects(async () => use(new Editor()), /is no \w+ member/),
  );
}
