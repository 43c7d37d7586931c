import type { IncomingMessage } from 'node:http';
import type { PeerCertificate, TLSSocket } from 'node:tls';
import type { SecuritySchemeObject } from 'openapi3-ts/oas31';
import { authorizationWordOf } from '../../../openapi/auth.js';
import { isMutualTls } from '../../../openapi/security.js';
import type { HttpRequest } from '../framework.js';
import { badOption } from '../plan/bad-option.js';

/** An OpenAPI security scheme. */
export type Scheme = SecuritySchemeObject | { type: 'mutualTLS'; description?: string };

/** What `verify` gets under a scheme. */
export type CredentialsOf<S> = S extends { type: 'mutualTLS' }
  ? PeerCertificate
  : S extends { type: 'http'; scheme: 'basic' | 'Basic' }
    ? { username: string; password: string }
    : string;

/** Credentials that are well formed. */
export interface Credentials {
  readonly value: unknown;
  /** What must reach no log. */
  readonly secrets: readonly string[];
}

/** Finds a scheme's credentials in a request. It never throws. */
export type CredentialsReader = (request: HttpRequest, raw: IncomingMessage) => Found;

type Found = Credentials | 'absent' | 'malformed';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const BASE64 = /^[A-Za-z\d+/]+={0,2}$/;
const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Checks the scheme of the guard `name`. */
export function readerOf(given: Scheme, name: string): CredentialsReader {
  const scheme = { ...given } as SecuritySchemeObject; // openapi3-ts does not list mutualTLS.
  if (isMutualTls(scheme)) return (_request, raw) => certificateOf(raw);
  const word = authorizationWordOf(scheme)?.toLowerCase();
  if (word !== undefined && TOKEN.test(word)) return (request, raw) => authorizationOf(request, raw, word);

  const { type, in: location, name: key } = scheme;
  if (type === 'apiKey' && typeof key === 'string' && key !== '') {
    const header = key.toLowerCase();
    if (location === 'header') return (request, raw) => single(headerValues(request, raw, header));
    if (location === 'query') return ({ url }) => single(queryValues(url, key));
    if (location === 'cookie') return ({ headers }) => cookieOf(headers.cookie ?? '', key);
  }
  throw badOption(
    `The guard "${name}" needs an OpenAPI security scheme, such as { type: 'http', scheme: 'bearer' } or { type: 'apiKey', in: 'header', name: 'X-Key' }.`,
  );
}

/** Of two values, a proxy may have checked one while we would take the other. */
function single(values: readonly string[]): Found {
  const [value = ''] = values;
  if (values.length > 1) return 'malformed';
  return value === '' ? 'absent' : { value, secrets: values };
}

/** Node joins a repeated header, or keeps only the first. */
function headerValues(
  { headers }: HttpRequest,
  { rawHeaders = [] }: IncomingMessage,
  name: string,
): string[] {
  const isName = (sentName = ''): boolean =>
    sentName.length === name.length && sentName.toLowerCase() === name;
  const sent = rawHeaders.filter((_, index) => index % 2 === 1 && isName(rawHeaders[index - 1]));
  if (sent.length > 1) return sent;
  // `headers` has what the app's own middleware put there.
  const current = Object.hasOwn(headers, name) ? (headers[name] ?? []) : [];
  return Array.isArray(current) ? current : [current];
}

function queryValues(url: string, name: string): string[] {
  const start = url.indexOf('?');
  return start === -1 ? [] : new URLSearchParams(url.slice(start)).getAll(name);
}

/**
 * Read from the header, since cookie-parser would put a forged unsigned value where the app expects a signed one.
 * A browser sends the cookie with the longest path first.
 */
function cookieOf(header: string, name: string): Found {
  const pair = header.split(';').find((each) => each.trimStart().startsWith(`${name}=`));
  const text = (pair ?? '')
    .trim()
    .slice(name.length + 1)
    .replace(/^"(.*)"$/, '$1');
  if (text === '') return 'absent';
  try {
    const value = decodeURIComponent(text);
    return { value, secrets: [value, text] };
  } catch {
    return 'malformed';
  }
}

function authorizationOf(request: HttpRequest, raw: IncomingMessage, word: string): Found {
  const found = single(headerValues(request, raw, 'authorization'));
  if (typeof found === 'string') return found;
  const header = String(found.value).trim();
  const gap = header.search(/[ \t]/);
  if (gap === -1) return 'malformed';
  // Another scheme's credentials are for another guard, or for a proxy.
  if (header.slice(0, gap).toLowerCase() !== word) return 'absent';
  const text = header.slice(gap).trimStart();
  if (word === 'basic') return basicOf(text);
  return word === 'bearer' && /\s/.test(text) ? 'malformed' : single([text]);
}

/** RFC 7617. */
function basicOf(encoded: string): Found {
  if (!BASE64.test(encoded)) return 'malformed';
  let text: string;
  try {
    text = UTF8.decode(Buffer.from(encoded, 'base64'));
  } catch {
    return 'malformed';
  }
  const colon = text.indexOf(':');
  // A NUL would make many a database throw.
  if (colon === -1 || /\p{Cc}/u.test(text)) return 'malformed';
  const [username, password] = [text.slice(0, colon), text.slice(colon + 1)];
  // Some APIs send their key as the user's name.
  return { value: { username, password }, secrets: [encoded, password, username] };
}

/** Only a certificate that the TLS server has checked against its `ca` counts. */
function certificateOf({ socket }: { socket: Partial<TLSSocket> | IncomingMessage['socket'] }): Found {
  const certificate = 'getPeerCertificate' in socket ? socket.getPeerCertificate?.() : undefined;
  if (certificate?.raw === undefined) return 'absent';
  return 'authorized' in socket && socket.authorized ? { value: certificate, secrets: [] } : 'malformed';
}
