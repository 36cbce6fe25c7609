import assert from 'node:assert/strict';
import { ApolloClient, ApolloLink, gql, InMemoryCache } from '@apollo/client';
import { around, mapResult } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { of } from 'rxjs';
import { check } from './check.js';
import { USES } from './stock-table.js';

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
const decorators = () => [
  ...USES.filter(({ fits }) => fits === 'anything').map((use) => use.make(stock)),
  around((call) => mapResult(call.proceed, { error: () => 'recovered' })),
];

for (const [name, value] of Object.entries(LOOK_ALIKES)) {
  check(`${name} comes back as it is`, () => {
    for (const D of decorators()) assert.equal(D(() => value)(), value);
  });
}
