// Source text for the generated clients. It cannot be compiled here, because its types exist only once generated.
// An unused @ts-expect-error is an error, so each wrong call is proved not to compile.

/** Wrong calls to the demo. */
export const DEMO_CASES = `
import createClient from 'openapi-fetch';
import type { paths } from './api.js';

const client = createClient<paths>();
const body = { email: 'ada@example.com', password: 'correct horse', dateOfBirth: '1990-12-10' };

const { data } = await client.POST('/users', { body: { ...body, country: null } });
// @ts-expect-error a response has no password
data?.password;
// @ts-expect-error no such path
await client.POST('/user', { body });
// @ts-expect-error no such method
await client.DELETE('/users');
// @ts-expect-error a required field is missing
await client.POST('/users', { body: { email: body.email } });
// @ts-expect-error a page is a number
await client.GET('/photos', { params: { query: { page: 'two' } } });
// @ts-expect-error the path's parameter is missing
await client.PATCH('/users/{userId}', { body: {} });
// @ts-expect-error an upload is no string
await client.POST('/photos', { body: { ownerId: '', title: '', image: 'bytes' } });

const { error } = await client.PATCH('/photos/{photoId}', { params: { path: { photoId: '' } }, body: {} });
if (error && 'code' in error) {
  if (error.code === 'notOwner') error.data.ownerId satisfies string;
  // @ts-expect-error this problem has no data
  if (error.code === 'unauthorized') error.data;
  // @ts-expect-error the route has no such problem
  if (error.code === 'wrongLogin') error;
}

const [someone] = (await client.GET('/users')).data ?? [];
// @ts-expect-error not every caller sees an email
someone?.email;
`;

/** What the fixture's declarations become. */
export const FIXTURE_CASES = `
import createClient from 'openapi-fetch';
import type { components, paths } from './api.js';

type Schemas = components['schemas'];
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Member = Required<Schemas['NewMember']>;
type Household = Required<Schemas['Household']>;
type Pet = Schemas['Cat'] | Schemas['Dog'];

export const exact: true[] = [
  true satisfies Same<Schemas['Role'], 'owner' | 'guest'>,
  true satisfies Same<Schemas['Level'], 1 | 2>,
  true satisfies Same<Member['formerRole'], 'owner' | 'guest' | null>,
  true satisfies Same<Member['team'], 'red' | 'blue' | null>,
  true satisfies Same<Member['nick_name'], string | null>,
  true satisfies Same<Member['seenAt'], string | null>,
  true satisfies Same<Member['home'], Schemas['Postal'] | null>,
  true satisfies Same<Member['work'], Schemas['Postal']>,
  true satisfies Same<Household['pet'], Pet>,
  true satisfies Same<Household['visitor'], Pet | null>,
  true satisfies Same<Household['door'], string | number | null>,
  true satisfies Same<Household['keys'], number[] | null>,
  true satisfies Same<Schemas['Dog']['kind'], 'dog' | 'puppy'>,
  true satisfies Same<Schemas['Album']['extras'], Blob[] | undefined>,
];

export const describe = (pet: Pet): number | boolean => (pet.kind === 'cat' ? pet.lives : pet.barks);

const client = createClient<paths>();
// The role has a default.
await client.POST('/members', { body: { email: '', password: '', home: null } });
// @ts-expect-error a closed class takes no other key
export const closed: Schemas['Postal'] = { city: 'Oslo', floor: 3 };
export const open: Schemas['PostalOpen'] = { city: 'Oslo', floor: 3 };
// @ts-expect-error no such role
await client.POST('/members', { body: { email: '', password: '', role: 'king' } });
// @ts-expect-error only the home is nullable
await client.POST('/members', { body: { email: '', password: '', work: null } });
// @ts-expect-error a cat has lives
await client.POST('/pets', { body: { kind: 'cat', barks: true } });
`;
