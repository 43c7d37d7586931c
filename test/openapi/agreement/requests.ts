// Requests for an operation, written as its styles and encodings say. Nothing here knows demarc.
import fc from 'fast-check';
import { resolved, sometimes, Values } from './values.js';

export interface Operation {
  method: string;
  path: string;
  tags?: string[];
  parameters?: any[];
  requestBody?: any;
  responses: Record<string, any>;
}

/** What a client means to send. */
export interface Draft {
  /** In the order of the operation's parameters. */
  parameters: unknown[];
  type?: string | undefined;
  body?: unknown;
  accept?: string | undefined;
}

export function operationsIn(document: any): Map<string, Operation> {
  const all = Object.entries<object>(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, own]): Operation => ({ ...own, method: method.toUpperCase(), path })),
  );
  return new Map(all.map((operation) => [`${operation.method} ${operation.path}`, operation]));
}

export const isJson = (type: string): boolean => /[/+]json$/.test(type);

const isForm = (type: string): boolean => type.includes('form');

const isCompound = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof File);

/** RFC 6570: an empty list or object is not sent at all. */
const unlessEmpty = (value: unknown): unknown =>
  isCompound(value) && Object.keys(value).length === 0 ? undefined : value;

/** In a form, what has no style and holds an object travels as JSON. */
function travelsAsJson(document: any, given: any, encoding: any): boolean {
  if (encoding?.style) return false;
  if (encoding?.contentType) return isJson(encoding.contentType);
  const schema = resolved(document, given);
  const inner = schema.oneOf ?? schema.anyOf ?? (schema.items ? [schema.items] : []);
  return schema.type === 'object' || inner.some((own: unknown) => travelsAsJson(document, own, undefined));
}

export function draftsFor(
  document: any,
  { parameters = [], requestBody, responses }: Operation,
): fc.Arbitrary<Draft> {
  const values = new Values(document);

  function parameter({ in: place, schema, content, required }: any): fc.Arbitrary<unknown> {
    const medium = place === 'query' || place === 'cookie' ? 'text' : 'token';
    const value = content
      ? values.typed(content['application/json'].schema, 'json')
      : values.of(schema, medium).map(unlessEmpty);
    return place === 'path' ? value.filter((sent) => sent !== undefined) : sometimes(value, required);
  }

  function body([type, { schema, encoding = {} }]: [string, any]): fc.Arbitrary<object> {
    const field = (key: string, own: unknown) =>
      travelsAsJson(document, own, encoding[key])
        ? values.typed(own, 'json')
        : values.of(own, 'text').map(unlessEmpty);
    const value = isJson(type)
      ? values.of(schema, 'json')
      : isForm(type)
        ? values.record(resolved(document, schema), field)
        : values.typed(schema, 'text');
    return sometimes(value, requestBody.required).map((sent) =>
      sent === undefined ? {} : { type: sent instanceof File ? sent.type : type, body: sent },
    );
  }

  const bodies = requestBody ? fc.oneof(...Object.entries(requestBody.content).map(body)) : fc.constant({});
  const offered = Object.keys(responses[200]?.content ?? {});
  const hasChoice = offered.length > 1 && offered.some(isJson);
  return fc
    .tuple(
      fc.tuple(...parameters.map(parameter)),
      bodies,
      ...(hasChoice ? [fc.constantFrom(...offered)] : []),
    )
    .map(([sent, rest, accept]) => ({ parameters: sent, ...rest, accept }));
}

/** The pairs of the exploded `form` and `deepObject` styles. */
function pairsOf(name: string, value: unknown, style = 'form'): [string, unknown][] {
  if (!isCompound(value)) return [[name, value]];
  if (Array.isArray(value)) return value.map((item) => [name, item]);
  return Object.entries(value).map(([key, own]) => [style === 'deepObject' ? `${name}[${key}]` : key, own]);
}

/** JSON in a header has to be ASCII. */
const asJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Like Swagger UI, this labels a part only where the document states its type. */
const jsonPart = (value: unknown, type: string | false | undefined): string | Blob =>
  type ? new Blob([JSON.stringify(value)], { type }) : JSON.stringify(value);

function bodyOf(document: any, operation: Operation, type: string, body: any): string | FormData | File {
  if (isJson(type)) return JSON.stringify(body);
  if (!isForm(type)) return body;
  const { schema, encoding = {} } = operation.requestBody.content[type];
  const { properties } = resolved(document, schema);
  const isMultipart = type === 'multipart/form-data';
  const pairs = Object.entries(body).flatMap(([key, value]): [string, unknown][] =>
    travelsAsJson(document, properties[key] ?? {}, encoding[key])
      ? [[key, jsonPart(value, isMultipart && encoding[key]?.contentType)]]
      : pairsOf(key, value, encoding[key]?.style),
  );
  if (!isMultipart)
    return String(new URLSearchParams(pairs.map(([key, value]): [string, string] => [key, String(value)])));
  const form = new FormData();
  for (const [key, value] of pairs) form.append(key, value instanceof Blob ? value : String(value));
  return form;
}

/** A draft as a path and the options of `fetch`. */
export function requestOf(document: any, operation: Operation, draft: Draft): [string, RequestInit] {
  let { path } = operation;
  const query = new URLSearchParams();
  const headers: Record<string, string> = {};
  const cookies: string[] = [];
  operation.parameters?.forEach(({ name, in: place, content, style }, index) => {
    if (draft.parameters[index] === undefined) return;
    const value = content ? asJson(draft.parameters[index]) : draft.parameters[index];
    const members = [value].flat().map(String);
    if (place === 'path') path = path.replace(`{${name}}`, members.map(encodeURIComponent).join(','));
    else if (place === 'header') headers[name] = members.join(',');
    else if (place === 'cookie') cookies.push(`${name}=${members.map(encodeURIComponent).join(',')}`);
    else for (const [key, own] of pairsOf(name, value, style)) query.append(key, String(own));
  });
  if (draft.accept) headers.accept = draft.accept;
  if (cookies.length > 0) headers.cookie = cookies.join('; ');
  const body = draft.type === undefined ? null : bodyOf(document, operation, draft.type, draft.body);
  if (typeof body === 'string') headers['content-type'] = draft.type!;
  return [query.size > 0 ? `${path}?${query}` : path, { method: operation.method, headers, body }];
}
