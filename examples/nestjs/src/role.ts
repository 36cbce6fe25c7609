import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { marker } from 'biwrap';
import { optionsFor } from 'biwrap/nestjs';
import { userOf } from './login.js';

export const Role = marker({ name: 'Role', defaults: { role: 'admin' }, positional: ['role'] });

/** Registered for the whole app, so that no route's `@Role` can stand without it. */
@Injectable()
export class RoleGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    // The handler's own role, or else its controller's. An override starts afresh.
    const needed = optionsFor(Role, context);
    return !needed || userOf(context)?.role === needed.role;
  }
}
