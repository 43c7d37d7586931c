import { STATUS_CODES } from 'node:http';
import type {
  ContentObject,
  HeadersObject,
  MediaTypeObject,
  ResponseObject,
  ResponsesObject,
} from 'openapi3-ts/oas31';
import { isView, nodeOf } from '../core/faces/schemas.js';
import { DemarcError } from '../core/index.js';
import { schemaOf, type Writer } from './component.js';
import { fileTypesOf, responseOf, type DeclaredResponse } from './declared-response.js';
import { failuresOf, type Failure, type SharedFailures } from './failures.js';
import type { RouteDescription } from './options.js';
import { describeField, fieldsOf } from './parameters.js';
import { examplesOf } from './request-body.js';
import type { Responses } from './route.js';
import { streamContentOf } from './stream-content.js';

/** What the app says of all its routes' responses. */
export interface SharedResponses extends SharedFailures {
  readonly responses?: Responses | undefined;
}

const RANGES: Readonly<Record<string, string>> = {
  '1XX': 'Information',
  '2XX': 'Success',
  '3XX': 'Redirection',
  '4XX': 'Client error',
  '5XX': 'Server error',
};

/** A route's responses: those that its handler sends, and demarc's own. */
export function responsesOf(
  route: RouteDescription,
  shared: SharedResponses,
  writer: Writer,
): ResponsesObject {
  const responses = declaredResponses(route, shared, writer);
  for (const failure of failuresOf(route, shared, writer)) addFailure(failure, responses);
  return Object.fromEntries([...responses].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The responses that a handler sends, by status. */
export function declaredResponses(
  route: RouteDescription,
  shared: SharedResponses,
  writer: Writer,
): Map<string, ResponseObject> {
  const responses = new Map<string, ResponseObject>();
  for (const [key, entry] of Object.entries({ ...shared.responses, ...route.responses })) {
    const status = statusOf(key);
    responses.set(status, describe(status, responseOf(entry), shared, writer));
  }
  if (route.status !== undefined) addStatus(String(route.status), responses);
  // Which success status the handler sends cannot be known.
  if (![...responses.keys()].some((status) => /^[123d]/.test(status))) {
    responses.set('2XX', { description: phraseOf('2XX') });
  }
  return responses;
}

/** Lists what demarc sends with a status beside what the handler does. */
function addFailure(failure: Failure, responses: Map<string, ResponseObject>): void {
  const { contentType, schema, headers } = failure;
  const status = String(failure.status);
  // A status of its own hides the range that would have covered the handler's response.
  const declared = responses.get(status) ?? responses.get(`${status[0]}XX`) ?? responses.get('default');
  const own = declared?.content?.[contentType];
  const differs = own?.schema !== undefined && JSON.stringify(own.schema) !== JSON.stringify(schema);
  responses.set(status, {
    description: responses.get(status)?.description ?? failure.description ?? phraseOf(status),
    headers: (headers ?? declared?.headers) && { ...headers, ...declared?.headers },
    content: {
      ...declared?.content,
      [contentType]: { ...own, schema: differs && own.schema ? { anyOf: [schema, own.schema] } : schema },
    },
  });
}

/** Lists an undeclared status, with the content that the server's filter falls back on. */
function addStatus(status: string, responses: Map<string, ResponseObject>): void {
  if (responses.has(status) || responses.has(`${status[0]}XX`)) return;
  const successes = [...responses.keys()].filter((key) => status < '400' && key.startsWith('2')).sort();
  const contents = [...successes, 'default'].map((key) => responses.get(key)?.content);
  const content = status === '204' ? undefined : contents.find(Boolean);
  responses.set(status, { description: phraseOf(status), content });
}

function statusOf(key: string): string {
  if (key === 'default') return key;
  if (/^[1-5](\d\d|xx)$/i.test(key)) return key.toUpperCase();
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    `"${key}" is no status. Write a number, a range such as 4XX, or default.`,
  );
}

function phraseOf(status: string): string {
  return STATUS_CODES[status] ?? RANGES[`${status[0]}XX`] ?? 'Any other answer';
}

function describe(
  status: string,
  response: DeclaredResponse,
  shared: SharedFailures,
  writer: Writer,
): ResponseObject {
  return {
    description: response.description ?? phraseOf(status),
    headers: headersOf(response.headers, writer),
    content: contentOf(response, shared, writer),
  };
}

function contentOf(
  response: DeclaredResponse,
  shared: SharedFailures,
  writer: Writer,
): ContentObject | undefined {
  const { body, contentType, examples, stream, file, alternatives = {} } = response;
  if (body === null || (body ?? contentType ?? examples) === undefined) return undefined;
  const schema = body && schemaOf(nodeOf(body), 'response', writer);
  const media = {
    ...(stream ? streamContentOf(stream, shared, writer) : { schema }),
    examples: examplesOf(examples),
  };
  const types = file ? fileTypesOf(response) : [contentType ?? 'application/json'];
  return Object.fromEntries([
    ...types.map((type) => [type, media]),
    ...Object.keys(alternatives).map((type) => [type, alternativeOf(type)]),
  ]);
}

/** The app writes it, so no more is known than its type says. */
function alternativeOf(type: string): MediaTypeObject {
  if (/^[^;]*[/+]json\s*(?:;|$)/i.test(type)) return { schema: {} };
  return { schema: isTextual(type) ? { type: 'string' } : { type: 'string', format: 'binary' } };
}

function isTextual(type: string): boolean {
  return /^text\/|^[^;]*[/+](?:xml|yaml|jsonl|x-ndjson)\s*(?:;|$)/i.test(type);
}

function headersOf(headers: DeclaredResponse['headers'], writer: Writer): HeadersObject | undefined {
  if (headers === undefined) return undefined;
  if (typeof headers === 'function' || isView(headers)) {
    return Object.fromEntries(
      fieldsOf(headers)
        .filter(({ shownIn }) => shownIn.includes('response'))
        .map((field) => [field.key, describeField(field, 'header', 'response', writer)]),
    );
  }
  // OpenAPI wants a schema of every header.
  return Object.fromEntries(
    Object.entries(headers).map(([name, header]) => [
      name,
      (header.schema ?? header.content) ? header : { ...header, schema: { type: 'string' } },
    ]),
  );
}
