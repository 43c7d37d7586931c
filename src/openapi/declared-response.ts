import { essenceOf, isPlainObject } from '../core/faces/basics.js';
import { isView } from '../core/faces/schemas.js';
import { DemarcError, type FileOptions, type View } from '../core/index.js';
import { ItemStream, STREAM_TYPES, type StreamTerms } from './item-stream.js';
import type { ResponseEntry, ResponseSpec } from './route.js';
import { isFileSchema, toBodyView, wholeFileOf } from './whole-file.js';

/** A response entry, whichever way it was written. */
export interface DeclaredResponse extends Omit<ResponseSpec, 'body'> {
  /** `null`: there is no body. `undefined`: it is a stream, or the entry says nothing of its shape. */
  readonly body: View | null | undefined;
  readonly stream?: StreamTerms | undefined;
  /** Set if `body` is a file. */
  readonly file?: FileOptions | undefined;
}

const RESPONSE_KEYS = ['description', 'body', 'contentType', 'headers', 'examples', 'alternatives'];

/** One media type, with or without parameters, that can stand in a header. */
const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+(?:;[ -~]+)?$/;

/** Brings an entry of `responses` into one form. */
export function responseOf(entry: ResponseEntry): DeclaredResponse {
  if (entry === null) return { body: null };
  if (typeof entry !== 'object' || isView(entry) || isFileSchema(entry) || entry instanceof ItemStream)
    return declaredFrom(entry, {});
  // A misspelt `body` would otherwise switch the response's filter off.
  const stray = Object.keys(entry).find((key) => !RESPONSE_KEYS.includes(key));
  if (stray !== undefined) {
    throw mistake(`A response has no key "${stray}". Give a view, null, or { ${RESPONSE_KEYS.join(', ')} }.`);
  }
  const { body, ...rest } = entry;
  const declared = body === undefined || body === null ? { ...rest, body } : declaredFrom(body, rest);
  checkAlternatives(declared);
  return declared;
}

function declaredFrom(
  given: NonNullable<ResponseSpec['body']>,
  rest: Omit<ResponseSpec, 'body'>,
): DeclaredResponse {
  if (!(given instanceof ItemStream)) {
    const body = toBodyView(given);
    return { ...rest, body, file: wholeFileOf(body) };
  }
  const { terms } = given;
  const { contentType = STREAM_TYPES[terms.format] } = rest;
  if (!MEDIA_TYPE.test(contentType) || (terms.format === 'events' && contentType !== STREAM_TYPES.events)) {
    throw mistake(
      `A stream cannot be sent as ${JSON.stringify(contentType)}. Leave contentType out, or for lines() give one such as 'application/x-ndjson'.`,
    );
  }
  return { ...rest, body: undefined, contentType, stream: terms };
}

function checkAlternatives({ alternatives, body, file, contentType }: DeclaredResponse): void {
  if (alternatives === undefined) return;
  if (!body || file !== undefined || !/^[^;]+[/+]json\s*(?:;|$)/i.test(contentType ?? 'application/json')) {
    throw mistake('alternatives are made from projected JSON, so their response needs a view as its body.');
  }
  const isSound = ([type, write]: [string, unknown]): boolean =>
    MEDIA_TYPE.test(type) && typeof write === 'function';
  if (!isPlainObject(alternatives) || !Object.entries(alternatives).every(isSound)) {
    throw mistake("alternatives must map media types to functions, as in { 'text/csv': (rows) => … }.");
  }
  const types = [contentType ?? 'application/json', ...Object.keys(alternatives)].map(essenceOf);
  const repeated = types.find((type, index) => types.indexOf(type) < index);
  if (repeated !== undefined) throw mistake(`A response has ${repeated} twice. Take it out of alternatives.`);
}

/** The media types that a file response may have. */
export function fileTypesOf({ file, contentType }: DeclaredResponse): readonly string[] {
  return contentType === undefined ? (file?.types ?? ['*/*']) : [contentType];
}

function mistake(message: string): DemarcError {
  return new DemarcError('DEMARC_BAD_OPTION', message);
}
