import { isDeepStrictEqual } from 'node:util';
import type { Dictionary } from '../../../core/faces/basics.js';
import { parametersIn } from '../../../openapi/path-template.js';
import { childrenOf, inside, keyOf, rootOf, type Place, type Source } from '../place.js';
import { entriesOf, operationName, operationsIn } from '../roots.js';
import {
  contentOf,
  documentedOnly,
  examplesOf,
  haveOneSchema,
  isBytes,
  isForm,
  listedTypes,
  mediaOf,
} from './content.js';
import type { Operation, Reading, RequestBody, Response } from './operation.js';
import { classOf, notesOfParameter, parametersOf, type Parameter } from './parameters.js';
import { notesOf, present, textIn, textsIn } from './plain-data.js';

const PARTS = { path: 'Params', query: 'Query', header: 'Headers', cookie: 'Cookies' };

/** Where a document has operations. OpenAPI 3.0 has webhooks only as an extension. */
export const SECTIONS = ['paths', 'webhooks', 'x-webhooks'];

/** The operations of a file's paths and webhooks. */
export function readOperations(source: Source, reading: Reading): Operation[] {
  return SECTIONS.flatMap((section) =>
    entriesOf(inside(rootOf(source), section)).flatMap((entry) => {
      const item = reading.references.follow(entry);
      if (section === 'paths') checkPath(entry, reading);
      return operationsIn(item).map((place) => ({
        ...readOperation(place, item, entry, reading),
        isWebhook: section !== 'paths',
      }));
    }),
  );
}

function checkPath(entry: Place, { warn }: Reading): void {
  const names = parametersIn(keyOf(entry));
  if (/[#?]/.test(keyOf(entry)))
    warn(entry, 'no request has a path with a # or a ?, so none reaches this route.');
  if (new Set(names).size < names.length)
    warn(entry, 'two parameters of the path have one name, so the new document leaves this route out.');
}

function readOperation(
  place: Place,
  item: Place,
  entry: Place,
  reading: Reading,
): Omit<Operation, 'isWebhook'> {
  const name = operationName(place, entry);
  const parameters = parametersOf(item, place, keyOf(entry), reading);
  const parts = Object.entries(PARTS).flatMap(([location, part]) => {
    const own = parameters.filter((parameter) => parameter.in === location);
    // Several paths may refer to one item, and each has its own path parameters.
    const at = inside(entry, keyOf(place), 'parameters', location);
    return own.length > 0
      ? [[part.toLowerCase(), classOf(own, at, `${name} ${part}`, reading)] as const]
      : [];
  });
  const holder =
    parameters.find((parameter) => parameter.in === 'body')?.place ??
    reading.references.follow(inside(place, 'requestBody'));
  const body = formOf(parameters, place, name, reading) ?? bodyOf(holder, place, reading);
  const responses = entriesOf(inside(place, 'responses')).flatMap((at) => {
    if (/^([1-5](\d\d|xx)|default)$/i.test(keyOf(at))) return [responseOf(at, place, name, reading)];
    reading.warn(at, `"${keyOf(at)}" is no status, and its response is left out.`);
    return [];
  });
  const notes = parameters.flatMap(
    (parameter) => (parameter.in in PARTS && notesOfParameter(parameter, reading)) || [],
  );

  return {
    place,
    name,
    method: keyOf(place),
    path: keyOf(entry),
    notes: notesOfOperation(place, item),
    parts: new Map(parts),
    body,
    responses: new Map(responses.map(({ status, response }) => [status, response])),
    openapi: {
      ...notesOf(item, ['servers'], reading),
      ...notesOf(place, ['externalDocs', 'servers', 'callbacks'], reading),
      ...present({
        parameters: notes.length > 0 ? notes : undefined,
        requestBody: body && present({ ...notesOf(holder, ['description'], reading), content: body.notes }),
        responses: present(Object.fromEntries(responses.map(({ status, openapi }) => [status, openapi]))),
      }),
    },
  };
}

function notesOfOperation(place: Place, item: Place): Dictionary {
  const tags = textsIn(inside(place, 'tags'));
  // A spec states its own, so it says the same in a document with other defaults.
  const security = [place, rootOf(place.source)]
    .map((at) => inside(at, 'security'))
    .find(({ value }) => Array.isArray(value));
  const scopesOf = (requirement: Place): Dictionary =>
    Object.fromEntries(childrenOf(requirement).map((scheme) => [keyOf(scheme), textsIn(scheme)]));
  return {
    ...present({
      operationId: textIn(place, 'operationId'),
      summary: textIn(place, 'summary') ?? textIn(item, 'summary'),
      description: textIn(place, 'description') ?? textIn(item, 'description'),
      tags: tags.length > 0 ? tags : undefined,
      deprecated: inside(place, 'deprecated').value === true || undefined,
      security: security && childrenOf(security).map(scopesOf),
    }),
  };
}

/** The body that Swagger 2's `formData` parameters make up. */
function formOf(
  all: readonly Parameter[],
  operation: Place,
  name: string,
  reading: Reading,
): RequestBody | undefined {
  const fields = all.filter((parameter) => parameter.in === 'formData');
  if (fields.length === 0) return undefined;
  const listed = listedTypes(operation, 'consumes').filter(isForm);
  const hasFile = fields.some(({ place }) => textIn(place, 'type') === 'file');
  return {
    types:
      listed.length > 0 ? listed : [hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded'],
    isFile: false,
    schema: classOf(fields, inside(operation, 'parameters', 'formData'), `${name} Body`, reading),
    examples: undefined,
    required: fields.some(({ place }) => inside(place, 'required').value === true),
    form: new Map(),
    notes: undefined,
  };
}

function bodyOf(holder: Place, operation: Place, reading: Reading): RequestBody | undefined {
  const all = mediaOf(holder, operation, 'consumes');
  const [first] = all;
  if (!first) return undefined;
  const alike = all.filter((media) => haveOneSchema(first, media, reading));
  for (const { type, place } of all.filter((media) => !alike.includes(media)))
    reading.warn(place, `"${type}" is left out: a route has one schema for its body.`);
  const encodings = childrenOf(inside(first.place, 'encoding'));
  for (const at of encodings.filter(
    ({ value }) => Object(value).explode === false || /Delimited$/.test(Object(value).style),
  ))
    reading.warn(
      at,
      `the style of the field "${keyOf(at)}" is not read. The new document says how to send it.`,
    );
  const typesIn = (at: Place): string[] =>
    textIn(at, 'contentType')
      ?.split(',')
      .map((type) => type.trim()) ?? [];
  const content = contentOf(
    first,
    alike.map(({ type }) => type),
    reading,
  );
  // A spec's `examples` go with each of its media types.
  const examples = alike.map(
    (media) => [media.type, present({ examples: examplesOf(media, reading) })] as const,
  );
  const areShared = examples.every(([, each]) => isDeepStrictEqual(each?.examples, content.examples));
  return {
    ...content,
    examples: areShared ? content.examples : undefined,
    notes: areShared ? undefined : present(Object.fromEntries(examples)),
    required: inside(holder, 'required').value === true,
    form: isForm(first.type) ? new Map(encodings.map((at) => [keyOf(at), typesIn(at)])) : undefined,
  };
}

function responseOf(
  entry: Place,
  operation: Place,
  name: string,
  reading: Reading,
): { status: string; response: Response; openapi: Dictionary | undefined } {
  const status = keyOf(entry).replace(/xx$/i, 'XX');
  const place = reading.references.follow(entry);
  const all = mediaOf(place, operation, 'produces');
  const [first] = all;
  const own = all.filter(
    (media) => media === first || (first && isBytes(first, reading) && isBytes(media, reading)),
  );
  const others = all.filter((media) => !own.includes(media));
  for (const { type, place: at } of others)
    reading.warn(at, `"${type}" is only documented. To send it, add it to the response's alternatives.`);
  const headers = childrenOf(inside(place, 'headers'))
    .filter((at) => keyOf(at).toLowerCase() !== 'content-type')
    .map((at) => ({ place: reading.references.follow(at), name: keyOf(at), in: 'header' }));
  // A response that many operations share has one class of headers.
  const words = place === entry ? `${name} ${status}` : keyOf(place);
  return {
    status,
    response: {
      description: textIn(place, 'description'),
      content:
        first &&
        contentOf(
          first,
          own.map(({ type }) => type),
          reading,
        ),
      headers:
        headers.length > 0
          ? classOf(headers, inside(place, 'headers'), `${words} Headers`, reading)
          : undefined,
    },
    openapi: present({
      ...notesOf(place, ['links'], reading),
      content: present(
        Object.fromEntries(others.map((media) => [media.type, documentedOnly(media, reading)])),
      ),
    }),
  };
}
