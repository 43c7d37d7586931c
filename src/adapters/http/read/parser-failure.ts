import { essenceOf } from '../../../core/faces/basics.js';
import type { HttpRequest } from '../framework.js';
import { Rejection } from '../problem/rejection.js';
import { isForm } from './form.js';
import { isGarbled, wrongEncoding } from './garbled.js';
import { syntaxErrorIn } from './json-position.js';
import { kindOf } from './media-type.js';
import { sentBodyOf } from './sent-body.js';

type Failure =
  | 'syntax'
  | 'length'
  | 'malformed'
  | 'tooLarge'
  | 'unsupported'
  | 'charset'
  | 'encoding'
  | 'missing'
  | 'unexpected';

/** By the `type` of body-parser's errors, and the `code` of multer's and Fastify's. */
const FAILURES = new Map<unknown, Failure>([
  ['entity.parse.failed', 'syntax'],
  ['request.aborted', 'malformed'],
  ['request.size.invalid', 'malformed'],
  ['querystring.parse.rangeError', 'malformed'],
  ['entity.too.large', 'tooLarge'],
  ['parameters.too.many', 'tooLarge'],
  ['charset.unsupported', 'charset'],
  ['encoding.unsupported', 'encoding'],

  ['LIMIT_PART_COUNT', 'tooLarge'],
  ['LIMIT_FILE_SIZE', 'tooLarge'],
  ['LIMIT_FILE_COUNT', 'tooLarge'],
  ['LIMIT_FIELD_KEY', 'tooLarge'],
  ['LIMIT_FIELD_VALUE', 'tooLarge'],
  ['LIMIT_FIELD_COUNT', 'tooLarge'],
  ['LIMIT_FIELD_NESTING', 'malformed'],
  ['LIMIT_FIELD_ARRAY_INDEX', 'malformed'],
  ['MISSING_FIELD_NAME', 'malformed'],
  ['INVALID_FIELD_NAME', 'malformed'],
  ['LIMIT_UNEXPECTED_FILE', 'unexpected'],

  ['FST_ERR_CTP_INVALID_JSON_BODY', 'syntax'],
  ['FST_ERR_CTP_INVALID_CONTENT_LENGTH', 'length'],
  ['FST_ERR_CTP_EMPTY_JSON_BODY', 'missing'],
  ['FST_ERR_CTP_BODY_TOO_LARGE', 'tooLarge'],
  ['FST_ERR_CTP_INVALID_MEDIA_TYPE', 'unsupported'],
  ['FST_CP_ERR_INVALID_CONTENT', 'malformed'],
  ['FST_CP_ERR_INVALID_CONTENT_ENCODING', 'encoding'],
  ['FST_PARTS_LIMIT', 'tooLarge'],
  ['FST_FILES_LIMIT', 'tooLarge'],
  ['FST_FIELDS_LIMIT', 'tooLarge'],
  ['FST_REQ_FILE_TOO_LARGE', 'tooLarge'],
  ['FST_PROTO_VIOLATION', 'malformed'],
  ['FST_INVALID_JSON_FIELD_ERROR', 'malformed'],
  ['FST_MP_PREMATURE_CLOSE', 'malformed'],
]);

/** The errors of both busboy packages have nothing but their message to know them by. */
const BROKEN_MULTIPART =
  /^(?:Multipart: |Malformed (?:part header|content type)|Unsupported content.type|Boundary required)|unexpected end of (?:form|multipart data)/i;

/** Thrown for a part that a multipart parser cut short without complaint. */
export class TruncatedPart extends Error {
  readonly field: string;

  constructor(field: string) {
    super('A part of the body is over the limit of its parser.');
    this.field = field;
  }
}

function failureOf(error: Error & Record<string, unknown>, request: HttpRequest): Failure | undefined {
  if (error instanceof TruncatedPart) return 'tooLarge';
  const known = FAILURES.get(error.type) ?? FAILURES.get(error.code);
  if (known !== undefined) return known;
  // zlib's errors, as body-parser passes them on, and a JSON error from Fastify's early 5.x releases.
  if (error.statusCode === 400 && /^(?:Z_|ERR__ERROR_|ZSTD_)/.test(String(error.code))) return 'malformed';
  if (error.statusCode === 400 && error.name === 'SyntaxError') return 'syntax';
  const multipart = kindOf(request.headers['content-type']) === 'multipart';
  return multipart && BROKEN_MULTIPART.test(error.message) ? 'malformed' : undefined;
}

/** Says where a text stops being JSON, or that its encoding is why. body-parser's error has the text, and Fastify's has not. */
export function syntaxRejection(request: HttpRequest, text: string | undefined): Rejection {
  if (text === undefined || kindOf(request.headers['content-type']) !== 'json')
    return Rejection.ofBody(400, 'malformed');
  // ASCII in UTF-16 or UTF-32 is valid UTF-8, with zeros between the characters.
  if (isGarbled(request, 'json', text) || text.slice(0, 2).includes('\0')) return wrongEncoding();
  const position = syntaxErrorIn(text);
  return Rejection.ofBody(
    400,
    'malformed',
    position && { variant: 'malformed.position', params: { ...position } },
  );
}

/** The 415 for a body of the type `sent`, on a route that takes `allowed`. */
export function unsupportedType(sent: string | undefined, allowed: string[]): Rejection {
  // Asking for the very type that was sent would send the client looking in the wrong place.
  const unread = sent !== undefined && allowed.includes(essenceOf(sent));
  return Rejection.unsupported(allowed, 'contentType', {
    params: { allowed },
    variant: unread ? 'contentType.unread' : undefined,
  });
}

/**
 * The rejection that a body parser's error stands for, or undefined for any other error.
 * Nothing of the error's message is used: it may quote the body.
 */
export function parserRejection(
  error: unknown,
  request: HttpRequest,
  allowed?: string[],
): Rejection | undefined {
  // Not `instanceof Error`, which fails across the realms of a test runner.
  if (!isForm(error)) return undefined;
  const field = error.field ?? (isForm(error.part) ? error.part.fieldname : undefined);
  const path = typeof field === 'string' ? [field] : [];
  const contentType = request.headers['content-type'];
  const usualType = kindOf(contentType) === 'form' ? 'application/x-www-form-urlencoded' : 'application/json';
  switch (failureOf(error as Error & Record<string, unknown>, request)) {
    case 'syntax':
      return syntaxRejection(
        request,
        typeof error.body === 'string' ? error.body : sentBodyOf(request)?.text,
      );
    case 'length':
      // Earlier releases of Fastify 5 measure the text, in which a lost byte has become three.
      return sentBodyOf(request)?.mayBeGarbled ? wrongEncoding() : Rejection.ofBody(400, 'malformed');
    case 'malformed':
      return Rejection.ofBody(400, 'malformed');
    case 'tooLarge':
      return Rejection.ofBody(413, 'bodyTooLarge', { path });
    case 'unsupported':
      return unsupportedType(contentType, allowed ?? ['application/json']);
    case 'charset':
      return unsupportedType(undefined, [`${usualType}; charset=utf-8`]);
    case 'encoding':
      return Rejection.unsupported(allowed ?? [usualType], 'contentEncoding');
    case 'missing':
      return Rejection.ofBody(undefined, 'required');
    case 'unexpected':
      return Rejection.ofBody(undefined, 'additionalProperties', { path });
    case undefined:
      return undefined;
  }
}
