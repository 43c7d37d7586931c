import { createHash } from 'node:crypto';

/** Something that the documentation serves. */
export interface Resource {
  readonly type: string;
  readonly body: Buffer;
  readonly etag: string;
}

/** A response, for either framework to send. */
export interface Answer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: Buffer;
}

export function resource(type: string, content: string | Buffer): Resource {
  const body = typeof content === 'string' ? Buffer.from(content) : content;
  return { type, body, etag: `"${createHash('sha256').update(body).digest('base64url')}"` };
}

/** Browsers ask again each time, so guards always run and a new route shows at once. What they have is not resent. */
export function answerWith({ type, body, etag }: Resource, ifNoneMatch: string | undefined): Answer {
  const headers = { etag, 'cache-control': 'private, no-cache' };
  if (ifNoneMatch?.includes(etag)) return { status: 304, headers };
  const content = {
    'content-type': type,
    'content-length': String(body.length),
    'x-content-type-options': 'nosniff',
  };
  return { status: 200, headers: { ...headers, ...content }, body };
}
