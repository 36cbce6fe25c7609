import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Role } from './roles.js';

export interface User {
  id: string;
  role: Role;
}

const sessions = new Map<string, User>();

/** Gives the `Authorization` header for a user. A real app checks a password first, and lets the session expire. */
export function logIn(user: User): string {
  const authorization = `Bearer ${randomUUID()}`;
  sessions.set(authorization, user);
  return authorization;
}

/** The middleware that sets the user, where the guard looks for one. */
export function authenticate(
  request: IncomingMessage & { user?: User },
  _response: unknown,
  next: () => void,
): void {
  request.user = sessions.get(request.headers.authorization ?? '');
  next();
}
