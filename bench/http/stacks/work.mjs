// What every stack does: it finds the caller by a bearer token, validates a sign-up, and sends a row without its secrets.
import { guard } from 'demarc/http';
import { classOf } from '../../libraries/demarc.mjs';
import { entity, signUp } from '../../shapes.mjs';

export const TOKEN = 'f3a9c1d07b5e4a268c90';

const sessions = new Map([[TOKEN, { id: '6f1c2b9e-3d4a-4c5b-8e7f-0a1b2c3d4e5f' }]]);

/** A guard as one writes it by hand. */
export function callerOf({ headers: { authorization } }) {
  return authorization?.startsWith('Bearer ') ? sessions.get(authorization.slice(7)) : undefined;
}

/** The handler. Its row has the fields of `entity`, and three that must not leave. */
export function createUser({ name, email, age, password }, caller) {
  return {
    id: caller.id,
    name,
    email,
    age,
    active: true,
    createdAt: '2024-05-06T07:08:09.000Z',
    address: { street: '12 Mill Lane', city: 'Leeds', zip: 'LS1 4AB', country: 'GB', ownerId: 7 },
    passwordHash: password,
    version: 1,
  };
}

/** The route, as demarc states it. */
export const spec = {
  auth: guard({
    name: 'bearer',
    scheme: { type: 'http', scheme: 'bearer' },
    verify: (token) => sessions.get(token),
  }),
  body: classOf(signUp),
  responses: { 200: classOf(entity) },
};
