import { Body, Controller, type INestApplication, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DatabaseModule } from './production-DatabaseModule.js';

type Actions = Record<string, (...values: any[]) => unknown>;

interface Setting {
  providers: any[];
  imports?: any[];
  adapter?: any;
  /** More options for `NestFactory.create`. */
  appOptions?: object;
  /** What a spec can run in an HTTP request. */
  actions: (app: INestApplication) => Actions;
  /** What a spec can ask over the process's channel, which stays open when the server has closed. */
  questions?: Actions;
}

/** Runs one instance of a service on the page's `DatabaseModule`. */
export async function runInstance({
  providers,
  imports = [],
  adapter,
  appOptions,
  actions,
  questions,
}: Setting) {
  @Controller()
  class Api {
    @Post() async run(@Body() { action, values }: any) {
      try {
        return { outcome: (await actions(app)[action]!(...values)) ?? 'done' };
      } catch (error) {
        return { outcome: (error as Error).message };
      }
    }
  }
  @Module({ imports: [...imports, DatabaseModule], controllers: [Api], providers })
  class App {}

  const options = { logger: false, abortOnError: false, ...appOptions } as const;
  const app: INestApplication = await (adapter
    ? NestFactory.create(App, adapter, options)
    : NestFactory.create(App, options));
  await app.enableShutdownHooks().listen(0, '127.0.0.1');

  const answers: Actions = { url: () => app.getUrl(), ...questions };
  process.on('message', async ([question]: [string]) =>
    process.send!((await answers[question]!()) ?? 'done'),
  );
  return app;
}
