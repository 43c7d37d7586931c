import type { EncodingObject, ExamplesObject, MediaTypeObject, RequestBodyObject } from 'openapi3-ts/oas31';
import {
  alternativesOf,
  fieldsIn,
  isOptional,
  layoutOf,
  nodeOf,
  textShapeOf,
  type Layout,
  type Side,
  type TextField,
} from '../core/faces/schemas.js';
import { schemaOf, type Writer } from './component.js';
import type { RouteDescription } from './options.js';
import { consumedTypes, resolveOptionsOf, type Examples } from './route.js';
import { viewsOf } from './route-views.js';

const URL_ENCODED = 'application/x-www-form-urlencoded';

/** `side` is 'response' for a webhook, whose body is one that the app projects and sends. */
export function requestBodyOf(
  route: RouteDescription,
  side: Side,
  writer: Writer,
): RequestBodyObject | undefined {
  const views = viewsOf(route, 'body');
  const options = side === 'request' ? resolveOptionsOf('body', route.method) : undefined;
  const nodes = views.map((view) => nodeOf(view, options));
  if (nodes.length === 0) return undefined;
  const fields = nodes
    .flatMap((node) => fieldsIn(layoutOf(node)))
    .filter(({ shownIn }) => shownIn.includes('request'));
  const media = (type: string): MediaTypeObject => {
    const allOf = nodes.map((node) => schemaOf(node, side, writer));
    return {
      schema: allOf.length === 1 ? allOf[0] : { allOf },
      examples: examplesOf(route.examples),
      encoding: type === URL_ENCODED || type.startsWith('multipart/') ? encodingOf(fields, type) : undefined,
    };
  };
  return {
    required: !views.every(isOptional),
    content: Object.fromEntries(consumedTypes(route).map((type) => [type, media(type)])),
  };
}

/** Named examples as OpenAPI wants them. An entry that is not `{ value }` is taken for the value itself. */
export function examplesOf(examples: Examples | undefined): ExamplesObject | undefined {
  if (examples === undefined) return undefined;
  const entries = Object.entries(examples).map(([name, entry]) => [
    name,
    isExample(entry) ? entry : { value: entry },
  ]);
  return Object.fromEntries(entries);
}

function isExample(entry: unknown): boolean {
  if (typeof entry !== 'object' || entry === null || !('value' in entry || 'externalValue' in entry))
    return false;
  return Object.keys(entry).every((key) => /^(summary|description|value|externalValue|x-.*)$/.test(key));
}

/** How the fields of a form travel, where a client's own default would not be read. */
function encodingOf(fields: readonly TextField[], type: string): EncodingObject | undefined {
  const encoding: [string, EncodingObject[string]][] = [];
  for (const { key, layout: field } of fields) {
    const file = field.file ?? field.array?.rest?.file;
    const shape = textShapeOf(field);
    if (file !== undefined) {
      if (file.types !== undefined) encoding.push([key, { contentType: file.types.join(', ') }]);
    } else if (shape === 'list') {
      encoding.push([key, { style: 'form', explode: true }]);
    } else if (shape === 'flat' && type === URL_ENCODED) {
      encoding.push([key, { style: 'deepObject', explode: true }]);
    } else if (shape !== 'scalar' && (type === URL_ENCODED || !holdsOnlyObjects(field))) {
      encoding.push([key, { contentType: 'application/json' }]);
    }
  }
  return encoding.length > 0 ? Object.fromEntries(encoding) : undefined;
}

/** In multipart, JSON is the default for an object and for a list of them. */
function holdsOnlyObjects(field: Layout): boolean {
  return alternativesOf(field).every(
    ({ types, array }) => !types?.has('array') || array?.rest?.types?.has('object'),
  );
}
