import { STATUS_CODES } from 'node:http';

/** A handler's own refusal, such as a wrong password. */
export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Problem {
  type: 'about:blank';
  title: string | undefined;
  status: number;
  detail: string | undefined;
}

/** The answer to an error that demarc has passed on. The cause of a server error goes only to the log. */
export function problemOf(error: unknown): Problem {
  // The frameworks mark a client's fault, such as a broken escape in the path, in the same way.
  const stated = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500;
  const status = stated >= 400 && stated < 500 ? stated : 500;
  // Only the stack: a failed query also carries its parameters, and a hash may be among them.
  if (status === 500) console.error(error instanceof Error ? error.stack : error);
  const detail = error instanceof HttpError ? error.message : undefined;
  return { type: 'about:blank', title: STATUS_CODES[status], status, detail };
}
