import { choose, Field, view } from 'demarc';
import { guard } from 'demarc/http';

export class User {
  @Field({ type: 'integer' }, { requiredIn: ['public', 'self', 'id'] }) id!: number;
  @Field({ type: 'string' }, { requiredIn: ['self', 'edit', 'admin'] }) email!: string;
  @Field({ type: 'string' }, { requiredIn: ['admin'] }) role!: string;
  @Field({ type: 'string', writeOnly: true }, { optionalIn: ['self'] }) password?: string;
}

export const shown = choose({ public: view(User, 'public'), self: view(User, 'self') }, () => 'public');

export const bearer = guard({
  name: 'bearer',
  scheme: { type: 'http', scheme: 'bearer' },
  verify: () => ({ isAdmin: false }),
  scopesOf: () => [],
});
export const key = guard({
  name: 'key',
  scheme: { type: 'apiKey', in: 'header', name: 'key' },
  verify: () => 1,
});
export const isAdmin = (caller: { isAdmin: boolean }) => caller.isAdmin;
