import { Cached, Dedupe, Timeout } from 'biwrap/decorators';

const report = (what: string, outcome: Promise<unknown>) =>
  outcome.then(String, (error) => error.name).then((text) => console.log(`${what}: ${text}`));

async function abortedBody(load: (signal: AbortSignal) => Promise<Response>) {
  const controller = new AbortController();
  const response = await load(controller.signal);
  setTimeout(() => controller.abort());
  return response.text();
}
const stalled = (signal: AbortSignal) => fetch('/stall', { signal });

let background: Promise<Response>;
const start = Timeout((signal: AbortSignal) => void (background = stalled(signal)));

let runs = 0;
const cached = Cached(async (id: number) => ++runs, 'page', { store: new Map() });

await report('timeout', abortedBody(Timeout(stalled)));
await report('shared', abortedBody(Timeout(Dedupe(() => 1)(stalled))));
await report(
  'background',
  abortedBody((signal) => (start(signal), background)),
);
await report(
  'deadline',
  Timeout(
    (signal: AbortSignal) => stalled(signal).then((body) => body.text()),
    50,
  )(new AbortController().signal),
);
await report(
  'cached',
  cached(1).then(() => cached(1)),
);
document.body.textContent = 'done';
