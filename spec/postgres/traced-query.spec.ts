import { join } from 'node:path';
import { blocksOf, filesOf } from '../support/doc-blocks';
import { node } from '../support/processes';
import { host, workspace, write } from '../support/projects';
import { compileSharing } from '../support/shared-compiler';
import { type Database, startDatabase } from './database';

let db: Database;
let project: string;
beforeAll(async () => {
  const recipe = filesOf(blocksOf('docs/recipes.md').filter(({ name }) => name === 'recipes-Traced'));
  const directory = workspace(host('current'), 'traced-query', join(__dirname, 'programs/traced-query.ts'));
  project = compileSharing(write(directory, recipe), { noImplicitAny: false });
  db = await startDatabase();
});
afterAll(() => db.stop());

const eventsOf = (method: string) => node(project, 'traced-query.js', db.url, method).trim().split('\n');

test("the tracing recipe's span covers the Knex query of an async method, and its failure", () => {
  expect(eventsOf('async')).toEqual(['query sent', 'span failed', 'error 22012']);
});

test('without async, the span ends before the query is sent', () => {
  expect(eventsOf('plain')).toEqual(['span ended', 'query sent', 'error 22012']);
});
