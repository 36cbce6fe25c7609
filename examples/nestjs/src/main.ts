import { Module } from '@nestjs/common';
import { APP_GUARD, NestFactory } from '@nestjs/core';
import { AuditAspect, AuditLog } from './audit.js';
import { BooksController, StatusController, UsersController } from './controllers.js';
import { logIn } from './login.js';
import { RoleGuard } from './role.js';

@Module({
  controllers: [BooksController, StatusController, UsersController],
  providers: [AuditLog, AuditAspect, { provide: APP_GUARD, useClass: RoleGuard }],
})
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: ['error'] });
await app.listen(0, '127.0.0.1');
const base = await app.getUrl();

async function show(what: string, method: string, path: string, role = 'guest'): Promise<void> {
  const response = await fetch(base + path, { method, headers: { authorization: logIn({ role }) } });
  console.log(`${what}\n  ${method} ${path} -> ${response.status} ${await response.text()}`);
}

try {
  await show('A wrapper, bare', 'GET', '/books');
  await show('The same wrapper, with an option', 'GET', '/books/Emma');
  await show('The same wrapper, on a whole controller', 'GET', '/status');
  await show('A guard reads a marker and stops a guest', 'DELETE', '/books/Emma');
  await show('The guard lets an admin in', 'DELETE', '/books/Emma', 'admin');
  await show('The marker on a whole controller stops a guest', 'GET', '/users');
  await show('On an inherited route too', 'DELETE', '/users');
  await show('And lets an admin in', 'DELETE', '/users', 'admin');
  await show('One route skips it', 'GET', '/users/count');
  await show('An aspect wrote to its injected log', 'GET', '/status/audit');
} finally {
  await app.close();
}
