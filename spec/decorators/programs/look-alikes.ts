import assert from 'node:assert/strict';
import { ApolloClient, ApolloLink, gql, InMemoryCache } from '@apollo/client';
import { around, mapResult } from 'biwrap';
import { Dedupe, Log, Memoize, Retry, Suppress, Timeout } from 'biwrap/decorators';
import { of } from 'rxjs';
import { check } from './check.js';

const client = new ApolloClient({ cache: new InMemoryCache(), link: ApolloLink.empty() });
const LOOK_ALIKES = {
  "Apollo's watchQuery": client.watchQuery({
    query: gql`
      {
        books
      }
    `,
  }),
  'an object with the public methods': {
    subscribe() {},
    pipe() {},
    forEach() {},
    '@@observable': () => of(1),
  },
};
const DECORATORS: any[] = [
  Memoize,
  Dedupe(),
  Timeout,
  Retry,
  Suppress(),
  Log({ logger: { info() {} } }),
  around((call) => mapResult(call.proceed, { error: () => 'recovered' })),
];

for (const [name, value] of Object.entries(LOOK_ALIKES)) {
  check(`${name} comes back as it is`, () => {
    for (const D of DECORATORS) assert.equal(D(() => value)(), value);
  });
}
