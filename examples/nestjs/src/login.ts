import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { ExecutionContext } from '@nestjs/common';

export interface User {
  role: string;
}

const sessions = new Map<string, User>();

/** Gives the `Authorization` header for a user. A real app checks a password first, and lets the session expire. */
export function logIn(user: User): string {
  const authorization = `Bearer ${randomUUID()}`;
  sessions.set(authorization, user);
  return authorization;
}

export function userOf(context: ExecutionContext): User | undefined {
  // On another transport, `getRequest` gives a message's payload or a GraphQL parent object.
  if (context.getType() !== 'http') return undefined;
  const { authorization } = context.switchToHttp().getRequest<IncomingMessage>().headers;
  return authorization ? sessions.get(authorization) : undefined;
}
