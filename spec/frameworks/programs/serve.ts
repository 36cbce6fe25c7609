import { type ExecutionContext, type INestApplication, Module, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

type Call = (path: string, init?: RequestInit) => Promise<[status: number, body: string]>;

interface Setting {
  /** Makes the HTTP adapter. Without it, Nest takes Express. */
  adapter?: () => any;
  /** Runs before the app listens. */
  prepare?: (app: INestApplication) => unknown;
}

/** Runs a Nest app on a free loopback port for as long as `use` takes. */
export async function serve<T>(
  controllers,
  use: (call: Call, app: INestApplication) => Promise<T>,
  providers: any[] = [],
  imports: any[] = [],
  { adapter, prepare }: Setting = {},
) {
  @Module({ controllers, providers, imports })
  class App {}
  const options = { logger: false, abortOnError: false } as const;
  const app = await (adapter
    ? NestFactory.create(App, adapter(), options)
    : NestFactory.create(App, options));
  await prepare?.(app);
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

/** For each request, its status as each role. */
export function statuses(controllers, requests: string[], roles = ['guest', 'admin'], imports: any[] = []) {
  return serve(
    controllers,
    (call) => {
      const ask = async ([method, path]: string[], role) =>
        (await call(path, { method, headers: { role } }))[0];
      return Promise.all(
        requests.map((request) => Promise.all(roles.map((role) => ask(request.split(' '), role)))),
      );
    },
    [],
    imports,
  );
}
export const [SHUT, ADMINS, OPEN] = [
  [403, 403],
  [403, 200],
  [200, 200],
];

export const roleOf = (context: ExecutionContext) => context.switchToHttp().getRequest().headers.role;
