import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** Within the current job, where a new WeakRef still holds its target. */
export function heapNow() {
  collect();
  return process.memoryUsage().heapUsed;
}

export async function heapAfterCollection() {
  // A WeakRef holds its target until the current job ends, and a finaliser may free more.
  for (let round = 0; round < 3; round++) {
    await sleep(0);
    collect();
  }
  return process.memoryUsage().heapUsed;
}

/** What the process is told about while `action` runs, and just after. */
export async function during(event: 'unhandledRejection' | 'warning', action: () => unknown) {
  const reported: unknown[] = [];
  const listener = (reason) => reported.push(reason);
  process.on(event, listener);
  try {
    await action();
    await sleep(10);
  } finally {
    process.off(event, listener);
  }
  return reported;
}
