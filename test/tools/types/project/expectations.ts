import express from 'express';
import fastify from 'fastify';
import { view, type DataOf, type Shape, type Wire } from 'demarc';
import { validate as onExpress } from 'demarc/express';
import { validate as onFastify } from 'demarc/fastify';
import Address, { Place } from './models/address.js';
import { Group, type Email, type Role } from './models/groups.js';
import { City, Envelope, Message, Page, Paging, User as Account } from './models/other.js';
import { User } from './models/user.js';

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
declare function same<A, B>(verdict: Same<A, B>): void;

type Created = { note?: string; email: Email; role: Role; home: { city: string } };
type Edited = { note?: string; email?: Email; home?: { city?: string } };

express().post('/', onExpress({ body: view(User, Group.Create) }), (req) => {
  same<typeof req.body, Created>(true);
  // @ts-expect-error Another group's field.
  return req.body.id;
});
express().patch('/', onExpress({ body: view(User, 'edit') }), (_req) => same<typeof _req.body, Edited>(true));
fastify().post('/', { preValidation: onFastify({ body: view(User, Group.Create) }) }, (request) => {
  same<typeof request.body, Created>(true);
  // @ts-expect-error Another group's field.
  return request.body.id;
});
fastify().patch('/', { preValidation: onFastify({ body: view(User, 'edit') }) }, (_request) =>
  same<typeof _request.body, Edited>(true),
);

// @ts-expect-error A mistyped group.
view(User, 'craete');
// @ts-expect-error The group of another class of this name.
view(Account, 'create');

same<Shape<User, 'public'>['friends'][number]['friends'][number]['id'], number>(true);
same<Wire<Shape<User, 'edit'>>['e_mail'], Email | undefined>(true);
same<
  Shape<User, 'odd'>,
  {
    note?: string;
    born: string;
    roles: Role[];
    size: 's' | 'm' | null;
    secret: string;
    avatar: File;
    settings: { dark: boolean };
  }
>(true);
same<Shape<User, 'draft'>['draft'], { city?: string }>(true);
same<keyof NonNullable<Shape<User, 'draft'>['hidden']['next']>, 'next'>(true);
same<Shape<User, "it's">["a'b"], "'; */ \\\n">(true);
same<Shape<User>, { note?: string }>(true);

same<Shape<Address, 'create'>, { city: string }>(true);
same<Shape<Place, 'create'>, { city?: string }>(true);
same<Shape<City, 'map'>, { city: string }>(true);
same<Shape<Account, 'login'>, { token: string }>(true);
same<Shape<Message, 'anything'>, { text: string }>(true);
same<Shape<Envelope, 'edit'>, { to: { city?: string } }>(true);
same<Shape<Paging>, { page: number; size?: number }>(true);

export const page = view(Page).with({ items: view(Place, 'create').array() });
same<DataOf<typeof page>, { items: { city?: string }[] }>(true);
