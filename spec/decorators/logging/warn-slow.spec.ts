import { WarnSlow } from 'biwrap/decorators';
import { advance, sleep, useFakeTimers } from '../../support/timers';

useFakeTimers();
let lines: string[];
beforeEach(() => void (lines = []));
const logger = { info: (line) => lines.push(line), warn: (line) => lines.push(line) };

describe('WarnSlow', () => {
  test('warns once past the limit, and not at it', async () => {
    class Orders {
      @WarnSlow({ logger }) find(id: number, deep = false) {
        return sleep(id === 3 ? 2503 : 2000);
      }
    }
    void new Orders().find(3, true);
    void new Orders().find(4);
    await advance(5000);
    expect(lines).toEqual(['Orders.find(id=3, deep=true) took 2503 ms']);
  });

  test('warns of a slow sync failure too, in the given format', () => {
    const slow = () => {
      jest.advanceTimersByTime(11);
      throw new Error('slow');
    };
    expect(
      WarnSlow(slow, 10, { logger, format: ({ outcome, durationMs }) => `${outcome} ${durationMs}` }),
    ).toThrow('slow');
    expect(lines).toEqual(['failure 11']);
  });
});
