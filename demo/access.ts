// Who may call, and what each caller may read and write.
import { choose, view } from 'demarc';
import { guard, type GuardTools } from 'demarc/http';
import { Tokens } from './handlers/tokens.js';
import { User } from './models/user.js';
import { NotOwner } from './problems.js';

export const signedIn = guard({
  name: 'bearer',
  scheme: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT', description: 'The token from /login.' },
  verify: async (token, { container }) => ((await container.get(Tokens)) as Tokens).userOf(token),
});

export function isAdmin(caller: User | undefined): boolean {
  return caller?.role === 'admin';
}

function actsFor(caller: User | undefined, userId: string): boolean {
  // Postgres reads a UUID in either case, and writes it in lower case.
  return caller?.id === userId.toLowerCase() || isAdmin(caller);
}

function isOwnerOrAdmin(caller: User, { request }: GuardTools): boolean {
  return actsFor(caller, request.params.userId);
}

/** As a guard it runs ahead of the rules, whose results would tell a stranger whose email is whose. */
export const thatUser = signedIn.only(isOwnerOrAdmin);

/** For a handler, which can trust the ids that it is given. */
export function requireOwner(caller: User, ownerId: string): void {
  if (!actsFor(caller, ownerId)) throw new NotOwner({ data: { ownerId } });
}

/** An email and a role show only to that user, and to admins. */
export const shownUser = choose(
  { public: view(User, 'public'), self: view(User, 'self') },
  ({ caller }, user: User) => (actsFor(caller, user.id) ? 'self' : 'public'),
);

/** Only an admin can write a role. */
export const userChanges = choose(
  { member: view(User, 'edit'), admin: view(User, ['edit', 'admin']) },
  ({ caller }) => (isAdmin(caller) ? 'admin' : 'member'),
);
