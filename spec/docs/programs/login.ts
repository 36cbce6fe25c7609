import { Module } from '@nestjs/common';

/** Stands for the login middleware. The `role` header is the user's role, and "anonymous" is no user. */
@Module({})
export class Login {
  configure(consumer) {
    consumer
      .apply((request, _response, next) => {
        const { role } = request.headers;
        if (role !== 'anonymous') request.user = { role: /^\d+$/.test(role) ? Number(role) : role };
        next();
      })
      .forRoutes('{*path}');
  }
}
