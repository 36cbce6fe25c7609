import { Controller, Injectable } from '@nestjs/common';
import { biwrap } from 'biwrap';
import * as stock from 'biwrap/decorators';
import { shareState } from 'biwrap/nestjs';
import { USES } from '../support/programs/stock-table';
import { advance, useFakeTimers } from '../support/timers';

const { Memoize } = stock;

useFakeTimers();

let warnings: string[];
beforeEach(() => {
  warnings = [];
  jest.spyOn(console, 'warn').mockImplementation((message) => void warnings.push(message));
  // Each test stands for a new process.
  delete globalThis[Symbol.for('biwrap.shared')].hasWarnedOfProxy;
});

const proxyOf = <T extends object>(object: T, handler = {}) => new Proxy(object, handler);

function classWith(Mark, Decorator = Memoize()) {
  @Mark
  class Orders {
    @Decorator async load() {
      return 'loaded';
    }
  }
  return Orders;
}

const STATEFUL = ['Memoize', 'Dedupe', 'Debounce', 'Throttle', 'Queued'];

test.each(USES)('$name warns of a proxy if it keeps state for the object', async (use) => {
  const Orders = classWith(Injectable(), use.make(stock));
  void proxyOf(new Orders()).load();
  await advance(100);
  const options = use.options();
  const isMemoizeBypassed = use.name === 'Memoize with bypass';
  const hasState = (STATEFUL.includes(use.decorator) && !isMemoizeBypassed) || 'from' in options;
  expect(warnings).toEqual(hasState ? [expect.stringMatching(/^biwrap: Orders .*shareState/)] : []);
});

test("an author's per: 'object' warns too, on a controller", () => {
  const Orders = classWith(Controller(), biwrap((fn) => fn, { per: 'object' })() as never);
  void proxyOf(new Orders()).load();
  expect(warnings).toHaveLength(1);
});

test('there is one warning in a process, and it changes no call', async () => {
  const classes = [classWith(Injectable()), classWith(Controller())];
  const results = [...classes, ...classes].map((Orders) => proxyOf(new Orders()).load());
  expect(await Promise.all(results)).toEqual(Array(4).fill('loaded'));
  expect(warnings).toHaveLength(1);
});

const { instanceDecorator } = shareState({ instanceDecorator: (object: any) => proxyOf(object) });
const refusing = { getPrototypeOf: () => JSON.parse('a trap that throws') };

test.each([
  ['the object itself', () => new (classWith(Injectable()))()],
  ["a proxy of an object that is not Nest's", () => proxyOf(new (classWith(() => {}))())],
  ['a proxy that shareState knows', () => instanceDecorator(new (classWith(Injectable()))())],
  [
    'a proxy that throws when it is asked for its class',
    () => proxyOf(new (classWith(Injectable()))(), refusing),
  ],
])('there is none for %s', async (_what, make) => {
  expect(await make().load()).toBe('loaded');
  expect(warnings).toEqual([]);
});
