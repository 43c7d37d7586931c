import { guard } from 'demarc/http';

export interface Caller {
  id: number;
  scopes: string[];
  isAdmin?: boolean;
}

export const callers = new Map<string, Caller>([
  ['ada', { id: 1, scopes: ['read'] }],
  ['bob', { id: 2, scopes: [] }],
  ['root', { id: 3, scopes: ['read', 'write'], isAdmin: true }],
]);

export const bearer = { type: 'http', scheme: 'bearer' } as const;

export const signedIn = guard({
  name: 'bearer',
  scheme: bearer,
  verify: async (token) => callers.get(token),
  scopesOf: (caller) => caller.scopes,
});

export const apiKey = guard({
  name: 'key',
  scheme: { type: 'apiKey', in: 'header', name: 'X-Key' },
  verify: (key) => callers.get(key),
});

/** The headers of a request in this caller's name. */
export const as = (token: string) => ({ authorization: `Bearer ${token}` });
