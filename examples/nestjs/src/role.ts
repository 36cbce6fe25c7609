import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { marker } from 'biwrap';
import { optionsFor } from 'biwrap/nestjs';

export const Role = marker({ name: 'Role', defaults: { role: 'admin' }, positional: ['role'] });

/** Registered for the whole app, so that no `@Role` can stand without it. */
@Injectable()
export class RoleGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    // The handler's own role, or else its controller's. An override starts afresh.
    const needed = optionsFor(Role, context);
    // A real app takes the role from a verified login, never from a header.
    const { headers } = context.switchToHttp().getRequest<{ headers: Record<string, string> }>();
    return !needed || headers['x-role'] === needed.role;
  }
}
