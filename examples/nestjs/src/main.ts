import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AuditAspect, AuditLog } from './audit.js';
import { BooksController, StatusController, UsersController } from './controllers.js';
import { authenticate, logIn } from './login.js';
import { Role, RolesModule } from './roles.js';

@Module({
  imports: [RolesModule],
  controllers: [BooksController, StatusController, UsersController],
  providers: [AuditLog, AuditAspect],
})
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: ['error'] });
app.use(authenticate);
await app.listen(0, '127.0.0.1');
const base = await app.getUrl();

async function show(what: string, method: string, path: string, role?: Role): Promise<void> {
  const headers = role && { authorization: logIn({ id: 'demo', role }) };
  const response = await fetch(base + path, { method, headers });
  console.log(`${what}\n  ${method} ${path} -> ${response.status} ${await response.text()}`);
}

try {
  await show('A wrapper, bare', 'GET', '/books');
  await show('The same wrapper, with an option', 'GET', '/books/Emma');
  await show('The same wrapper, on a whole controller', 'GET', '/status');
  await show('A guard reads a marker and stops a guest', 'DELETE', '/books/Emma');
  await show('The guard lets an admin in', 'DELETE', '/books/Emma', Role.Admin);
  await show('The marker on a whole controller stops an editor', 'GET', '/users', Role.Editor);
  await show('On an inherited route too', 'DELETE', '/users');
  await show('And lets an admin in', 'DELETE', '/users', Role.Admin);
  await show('One route is public all the same', 'GET', '/users/count');
  await show('A route with no rule is shut, even to an admin', 'GET', '/status/version', Role.Admin);
  await show('An aspect wrote to its injected log', 'GET', '/status/audit', Role.Admin);
} finally {
  await app.close();
}
