import assert from 'node:assert/strict';
import { compose } from 'biwrap';
import { check } from './check.js';
import { Note } from './makers.js';

check('a marker stands on parameters', () => {
  class Shop {
    constructor(@Note _a: string) {}
    sell(_a: string, @Note('b') _b: string) {}
    static open(@Note() _a: string) {}
  }
  assert.deepEqual(
    Note.membersOf(Shop)
      .map(({ site, options }) => [site.kind, site.name, site.static, site.index, options.label].join())
      .sort(),
    ['parameter,constructor,false,0,tag', 'parameter,open,true,0,tag', 'parameter,sell,false,1,b'],
  );
});

check('compose stands on parameters', () => {
  const Noted = compose((_options, { index }) => Note(`at ${index}`));
  class Shop {
    sell(_a: string, @Noted _b: string) {}
  }
  assert.deepEqual(
    [Note.membersOf(Shop)[0]!.options, Noted.membersOf(Shop)[0]!.site.index],
    [{ label: 'at 1' }, 1],
  );
});
