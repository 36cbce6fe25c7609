/** The test runner of programs that run outside Jest. It prints each check's outcome as the process ends. */
const outcomes: Record<string, string> = {};
let queue = Promise.resolve();

export function check(name: string, body: () => unknown) {
  if (name in outcomes) throw new Error(`two checks are named "${name}"`);
  outcomes[name] = 'never finished';
  queue = queue.then(body).then(
    () => void (outcomes[name] = 'passed'),
    (error) => void (outcomes[name] = String(error?.stack ?? error)),
  );
}

process.once('beforeExit', () => console.log(JSON.stringify(outcomes)));
