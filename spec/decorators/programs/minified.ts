import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { minifySync } from '@swc/core';
import { Log, Validate, WarnSlow } from 'biwrap/decorators';
import { transformSync } from 'esbuild';
import { minify_sync as terser } from 'terser';
import { z } from 'zod';
import { check } from './check.js';

// biwrap is outside the minified code, as it is beside a server's bundle.
const SOURCE = `
  class Users {
    login(user, password) { return user + password; }
    async later(user, password = 'a, b') { await user; return password; }
    unused(user, pin) {}
    rest(user, ...secrets) { return secrets.length + user; }
    options({ user }, password) { return user + password; }
  }
  globalThis.functions = [
    ...['login', 'later', 'unused', 'rest', 'options'].map((name) => Users.prototype[name]),
    (user, password) => user + password,
    function (user, password) { /*! A licence, kept as it is. */ return user + password; },
  ];`;

const MINIFIERS = {
  esbuild: transformSync(SOURCE, { minify: true }).code,
  'esbuild, keeping names and rewriting async': transformSync(SOURCE, {
    minify: true,
    keepNames: true,
    target: 'es2016',
  }).code,
  terser: terser(SOURCE).code!,
  'terser, dropping parameters': terser(SOURCE, { compress: { keep_fargs: false } }).code!,
  'terser, sparing a name': terser(SOURCE, { mangle: { reserved: ['user'] } }).code!,
  SWC: minifySync(SOURCE, { mangle: true, compress: true }).code,
};

const functionsIn = (code: string): ((...args: unknown[]) => unknown)[] =>
  runInNewContext(`${code};functions`);

async function linesOf(fn, ...args) {
  const lines: string[] = [];
  const logger = { info: (line) => lines.push(line), warn: (line) => lines.push(line) };
  await Log({ logger })(WarnSlow(0, { logger })(fn))(...args);
  return lines;
}

for (const [name, code] of Object.entries(MINIFIERS)) {
  check(`after ${name}, Log and WarnSlow show no value`, async () => {
    for (const fn of functionsIn(code)) {
      for (const secret of ['hunter2', 20262026]) {
        const lines = await linesOf(fn, 'ann', secret);
        assert.equal(lines.length, 3);
        assert.doesNotMatch(lines.join(), /hunter2|20262026/, String(fn));
      }
    }
  });

  check(`after ${name}, Validate quotes no value in a message of the author's own`, () => {
    const weak = z.string().refine(() => false, { error: ({ input }) => `${input} is weak` });
    assert.throws(() => Validate([undefined, weak])(functionsIn(code)[0]!)('ann', 'hunter2'), {
      message: /: \*\*\* is weak$/,
    });
  });
}

check('code that is not minified shows its values, with short names or with no spaces', async () => {
  const shown = async (source) =>
    /\((.*)\) started/.exec((await linesOf(runInNewContext(`(${source})`), 1, 'x'))[0]!)![1];
  const asTsx = (source) => transformSync(`x = ${source}`, { minifyWhitespace: true }).code.slice(2, -2);
  assert.deepEqual(
    await Promise.all(
      [
        '(a, b) => a',
        'function (a,b){\n  return a;\n}',
        'a => a',
        asTsx('(id, url) => id'),
        asTsx('(user, password) => user'),
      ].map(shown),
    ),
    ['a=1, b="x"', 'a=1, b="x"', 'a=1, arg1=***', 'id=1, url="x"', 'user=1, password=***'],
  );
});
