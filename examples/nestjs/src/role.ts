import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { marker } from 'biwrap';

export const Role = marker({ name: 'Role', defaults: { role: 'admin' }, positional: ['role'] });

@Injectable()
export class RoleGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const needed = this.reflector.get<{ role: string } | undefined>(Role, context.getHandler());
    // A real app takes the role from a verified login, never from a header.
    const { headers } = context.switchToHttp().getRequest<{ headers: Record<string, string> }>();
    return !needed || headers['x-role'] === needed.role;
  }
}
