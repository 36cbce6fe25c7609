import { type INestApplication, Module, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

type Call = (path: string, init?: RequestInit) => Promise<[status: number, body: string]>;

/** Runs a Nest app on a free loopback port for as long as `use` takes. */
export async function serve<T>(
  controllers,
  use: (call: Call, app: INestApplication) => Promise<T>,
  providers: any[] = [],
  imports: any[] = [],
) {
  @Module({ controllers, providers, imports })
  class App {}
  const app = await NestFactory.create(App, { logger: false, abortOnError: false });
  await app.useGlobalPipes(new ValidationPipe()).listen(0, '127.0.0.1');
  const base = await app.getUrl();
  try {
    return await use(async (path, init) => {
      const response = await fetch(base + path, init);
      return [response.status, await response.text()];
    }, app);
  } finally {
    await app.close();
  }
}
