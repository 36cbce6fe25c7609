import { connect, createServer } from 'node:net';
import { parentPort, workerData as port } from 'node:worker_threads';

const DELAY_MS = 1;

const proxy = createServer({ noDelay: true }, (client) => {
  const server = connect({ host: '127.0.0.1', port, noDelay: true });
  client.pipe(server);
  server.on('data', (answer) => setTimeout(() => client.write(answer), DELAY_MS));
});
proxy.listen(0, '127.0.0.1', () => parentPort.postMessage(proxy.address().port));
