import { once } from 'node:events';
import { ApolloDriver } from '@nestjs/apollo';
import { GraphQLModule } from '@nestjs/graphql';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { IoAdapter } from '@nestjs/platform-socket.io';
import { WsAdapter } from '@nestjs/platform-ws';
import { io } from 'socket.io-client';
import { WebSocket } from 'ws';
import { asClient, tcpOptions } from './nest-tcp.js';
import { serve } from './serve.js';

export const PLATFORMS = [
  ['Express', undefined],
  ['Fastify', () => new FastifyAdapter()],
] as const;

export const graphql = (options = {}) =>
  GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false, ...options });

export const post = (body: object, headers = {}) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify(body),
});

/** Sends one message to the microservice of an app that serves HTTP too. */
export async function askHybrid(controllers, imports, pattern: string, hybridOptions = {}) {
  const tcp = await tcpOptions();
  return serve(controllers, () => asClient(tcp, (send) => send(pattern)), [], imports, {
    async prepare(app) {
      app.connectMicroservice(tcp, hybridOptions);
      await app.startAllMicroservices();
    },
  });
}

type Answer = [event: string, data: any];
type Connect = (url: string) => Promise<{ ask(event: string, data: object): Promise<Answer>; close(): void }>;

/** Makes a function that serves gateways, sends them each event in turn, and gives the answers. */
function talker(Adapter, connect: Connect) {
  return (gateways: any[], imports: any[], events: string[], data = {}) =>
    serve(
      [],
      async (_call, app) => {
        const client = await connect(await app.getUrl());
        const answers: Answer[] = [];
        for (const event of events) answers.push(await client.ask(event, data));
        client.close();
        return answers;
      },
      gateways,
      imports,
      { prepare: (app) => app.useWebSocketAdapter(new Adapter(app)) },
    );
}

export const SOCKETS = {
  'Socket.IO': talker(IoAdapter, async (url) => {
    const socket = io(url, { transports: ['websocket'], reconnection: false });
    return {
      ask: (event, data) =>
        new Promise((resolve) => socket.onAny((name, answer) => resolve([name, answer])).emit(event, data)),
      close: () => socket.close(),
    };
  }),
  ws: talker(WsAdapter, async (url) => {
    const socket = new WebSocket(url);
    await once(socket, 'open');
    return {
      async ask(event, data) {
        socket.send(JSON.stringify({ event, data }));
        const answer = JSON.parse(String((await once(socket, 'message'))[0]));
        return [answer.event, answer.data];
      },
      close: () => socket.close(),
    };
  }),
};
