import {
  type CanActivate,
  type ExecutionContext,
  Global,
  Injectable,
  Module,
  type OnModuleInit,
} from '@nestjs/common';
import { APP_GUARD, DiscoveryModule, DiscoveryService } from '@nestjs/core';
import { compose, marker } from 'biwrap';
import { checkMarkers, optionsFor } from 'biwrap/nestjs';

export enum Role {
  Admin = 'admin',
  Editor = 'editor',
}

export const Roles = marker({
  name: 'Roles',
  required: ['roles'],
  positional: ['...roles'],
  types: {} as { roles: Role[] },
  on: ['class', 'method'],
});

// `Roles.skip` sets the controller's @Roles aside.
export const Public = compose(() => Roles.skip, {
  name: 'Public',
  on: ['method'],
});

interface Request {
  user?: { id: string; role: Role };
  /** Under Fastify, Nest's middleware sets the user on the raw request. */
  raw?: Request;
}

/** The user that your login has verified. Only an HTTP request can have one. */
export function userOf(context: ExecutionContext) {
  const type = context.getType<string>();
  let request: Request | undefined;
  if (type === 'http') request = context.switchToHttp().getRequest<Request>();
  if (type === 'graphql') request = context.getArgByIndex<{ req?: Request }>(2).req;
  return request?.user ?? request?.raw?.user;
}

@Injectable()
export class RolesGuard implements CanActivate, OnModuleInit {
  constructor(private readonly discovery: DiscoveryService) {}

  onModuleInit() {
    checkMarkers(this.discovery, Roles, Public);
  }

  canActivate(context: ExecutionContext) {
    const rule = optionsFor(Roles, context);
    if (!rule) return optionsFor(Public, context) !== undefined;
    const user = userOf(context);
    return !!user && rule.roles.includes(user.role);
  }
}

// It is global so that `@UseGuards(RolesGuard)` works in any module.
@Global()
@Module({
  imports: [DiscoveryModule],
  providers: [{ provide: APP_GUARD, useClass: RolesGuard }],
  exports: [DiscoveryModule],
})
export class RolesModule {}
