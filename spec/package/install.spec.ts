import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { TARBALL } from '../support/processes';
import { evaluate, expectMapsToFindSources, projectWith, REPORT, USE, WORKS } from './installed';

describe.each(['0.1.13', '0.2'])('from the tarball, with reflect-metadata %s', (version) => {
  let project: string;
  beforeAll(() => void (project = projectWith(version, TARBALL, `reflect-metadata@${version}`)));

  describe.each(["await import('biwrap')", "require('biwrap')"])('%s', (load) => {
    const [ours, theirs] = [`const { biwrap } = ${load};`, "await import('reflect-metadata');"];
    test.each([
      ['before', theirs + ours + USE],
      ['after', ours + USE + theirs],
      ['never', ours + USE],
    ])('works when the app imports it %s', (_when, source) => {
      expect(evaluate(project, source + REPORT)).toEqual(WORKS);
    });
  });

  test('the source maps find the source', () => expectMapsToFindSources(project));

  test('no framework is installed with it', () => {
    expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
      'biwrap',
      'reflect-metadata',
    ]);
  });

  test('two copies keep their metadata apart, and share their errors and chosen keys', () => {
    const found = evaluate(
      project,
      `
      const copies = [await import('biwrap'), require('biwrap')];
      const [A, B] = copies.map(({ marker }) => marker({ name: 'Same', onClass: 'methods' }));
      const [Writer, Reader] = copies.map(({ marker }) => marker({ key: 'shared', onClass: 'methods' }));
      const Shop = Writer(A(class { sell() {} }));
      const errors = copies.map(({ marker }) => { try { marker(1); } catch (error) { return error; } });
      print({
        distinct: copies[0].BiwrapError !== copies[1].BiwrapError,
        members: [A, B, Reader].map((D) => D.membersOf(Shop).length),
        instances: errors.flatMap((error) => copies.map(({ BiwrapError }) => error instanceof BiwrapError)),
      });`,
    );
    expect(found).toEqual({ distinct: true, members: [1, 0, 1], instances: [true, true, true, true] });
  });
});
