import { NEVER, Observable, throwError } from 'rxjs';
import { Measure } from 'biwrap/decorators';
import { advance, sleep, useFakeTimers, watch } from '../../support/timers';

useFakeTimers();

test('Measure hands over site, duration and outcome, for each subscription apart', async () => {
  const record = jest.fn();
  const error = new Error('broken');
  let subscriptions = 0;
  class Orders {
    @Measure(record) find() {
      return sleep(7);
    }
    @Measure(record) changes() {
      return new Observable((subscriber) =>
        (subscriptions++ ? NEVER : throwError(() => error)).subscribe(subscriber),
      );
    }
  }
  void new Orders().find();
  await advance(7);
  const changes = new Orders().changes();
  watch(changes);
  changes.subscribe().unsubscribe();
  const site = (name) => ({ kind: 'method', name, static: false, owner: Orders });
  expect(record.mock.calls).toEqual([
    [{ site: site('find'), durationMs: 7, outcome: 'success' }],
    [{ site: site('changes'), durationMs: 0, outcome: 'failure', error }],
    [{ site: site('changes'), durationMs: 0, outcome: 'cancelled' }],
  ]);
});
