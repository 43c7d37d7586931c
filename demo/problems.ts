import { STATUS_CODES } from 'node:http';
import { view } from 'demarc';
import { defineProblem } from 'demarc/http';
import { Photo } from './models/photo.js';

export const WrongLogin = defineProblem({
  status: 401,
  code: 'wrongLogin',
  title: 'The email or the password is wrong',
});

export const NotOwner = defineProblem({
  status: 403,
  code: 'notOwner',
  title: 'Only the owner or an admin can do this',
  data: view(Photo, 'public').pick('ownerId'),
});

export interface Problem {
  type: 'about:blank';
  title: string | undefined;
  status: number;
}

/** The response to an error that demarc has passed on. The cause of a server error goes only to the log. */
export function problemOf(error: unknown): Problem {
  // The frameworks mark a client's mistake, such as a broken escape in the path, in the same way.
  const stated = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500;
  const status = stated >= 400 && stated < 500 ? stated : 500;
  // Only the stack: a failed query also carries its parameters, and a hash may be among them.
  if (status === 500) console.error(error instanceof Error ? error.stack : error);
  return { type: 'about:blank', title: STATUS_CODES[status], status };
}
