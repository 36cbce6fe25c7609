import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** What programs/client.ts has Redis echo once it has sent all that it can send without an answer. */
const END_OF_ROUND = 'end of round';

const closers: (() => Promise<unknown>)[] = [];

export const closeProxies = () => Promise.all(closers.splice(0).map((close) => close()));

export type Proxy = Awaited<ReturnType<typeof startProxy>>;

/** Stands between one client and Redis. Commands always reach Redis at once, but their answers can be held. */
export async function startProxy(redisUrl: string) {
  const { hostname, port } = new URL(redisUrl);
  let client: Socket | undefined;
  let isHeld = false;
  let answers = '';
  let commands = '';
  let readsByRound: number[] | undefined;

  function deliver() {
    if (answers) client!.write(answers, 'latin1');
    answers = commands = '';
  }

  function onAnswer(text: string) {
    answers += text;
    if (readsByRound && answers.endsWith(`${END_OF_ROUND}\r\n`)) {
      readsByRound.push(commands.split('\r\nGET\r\n').length - 1);
      deliver();
    } else if (!isHeld) deliver();
  }

  const server = createServer((socket) => {
    client = socket;
    const redis = connect(Number(port), hostname);
    socket.on('data', (bytes) => (commands += bytes.toString('latin1'))).pipe(redis);
    redis.on('data', (bytes) => onAnswer(bytes.toString('latin1')));
    // The specs end both sides by force.
    for (const side of [socket, redis]) {
      side.on('error', () => {}).on('close', () => [socket, redis].forEach((each) => each.destroy()));
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  closers.push(() => (client?.destroy(), once(server.close(), 'close')));

  return {
    url: `redis://127.0.0.1:${(server.address() as AddressInfo).port}`,
    hold: () => void (isHeld = true),
    isHolding: (text: string) => answers.includes(text),
    /** Lets the held answers through, unless they have this text, and says whether they have it. */
    passUnless(text: string) {
      if (!answers.includes(text)) deliver();
      return answers !== '';
    },
    release() {
      isHeld = false;
      readsByRound = undefined;
      deliver();
    },
    /** Holds the answers until each round's end. The list that it gives fills with each round's number of reads. */
    countRounds() {
      isHeld = true;
      commands = '';
      return (readsByRound = [] as number[]);
    },
    cutUntilReconnected() {
      client!.destroy();
      return once(server, 'connection');
    },
  };
}
