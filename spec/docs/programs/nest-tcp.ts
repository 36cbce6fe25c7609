import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { type ClientProxy, ClientProxyFactory, Transport } from '@nestjs/microservices';
import { lastValueFrom } from 'rxjs';

/** Gives the handler's result, or the error that the client was sent. */
type Send = (pattern: string, payload?: object) => Promise<any>;
type Use<T> = (send: Send, client: ClientProxy) => Promise<T>;

/** The options of a TCP microservice on a free loopback port. Nest 10 would take port 0 for its default. */
export async function tcpOptions() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return { transport: Transport.TCP, options: { host: '127.0.0.1', port } } as const;
}

export async function asClient<T>(tcp: Awaited<ReturnType<typeof tcpOptions>>, use: Use<T>) {
  const client = ClientProxyFactory.create(tcp);
  try {
    return await use(
      (pattern, payload = {}) => lastValueFrom(client.send(pattern, payload)).catch((error) => error),
      client,
    );
  } finally {
    await client.close();
  }
}

/** Runs a microservice for as long as `use` takes. */
export async function serveTcp<T>(controllers: any[], imports: any[], use: Use<T>) {
  @Module({ controllers, imports })
  class App {}
  const tcp = await tcpOptions();
  const app = await NestFactory.createMicroservice(App, { ...tcp, logger: false, abortOnError: false });
  await app.listen();
  try {
    return await asClient(tcp, use);
  } finally {
    await app.close();
  }
}
