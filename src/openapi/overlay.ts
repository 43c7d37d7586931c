import type { OperationObject, ParameterObject } from 'openapi3-ts/oas31';
import { isPlainObject, mapValues, type Dictionary } from '../core/faces/basics.js';
import { DemarcError } from '../core/index.js';

type Members = Readonly<Record<string, unknown>>;

/** Any part of an OpenAPI operation. Objects are merged, and anything else replaces what demarc wrote. */
export interface OperationOverlay {
  /** Each is merged with the parameter of its name and location. One that matches none needs a schema, and is added. */
  parameters?: readonly (({ name: string; in: string } | { $ref: string }) & Members)[];
  requestBody?: Members;
  responses?: Readonly<Record<number | string, Members>>;
  callbacks?: Readonly<Record<string, object>>;
  servers?: readonly ({ url: string } & Members)[];
  externalDocs?: { url: string } & Members;
  summary?: string;
  description?: string;
  tags?: readonly string[];
  deprecated?: boolean;
  security?: readonly Readonly<Record<string, readonly string[]>>[];
  [extension: `x-${string}`]: unknown;
}

const KEYS = [
  'parameters',
  'requestBody',
  'responses',
  'callbacks',
  'servers',
  'externalDocs',
  'summary',
  'description',
  'tags',
  'deprecated',
  'security',
];

/** Throws for an overlay that would make the operation invalid as a whole. */
export function checkOverlay(overlay: OperationOverlay | undefined): void {
  if (overlay === undefined) return;
  if (!isPlainObject(overlay)) throw mistake("must be an object, such as { 'x-internal': true }.");
  const stray = Object.keys(overlay).find((key) => !key.startsWith('x-') && !KEYS.includes(key));
  if (stray !== undefined) throw mistake(`has no key "${stray}". It takes x-* keys, ${KEYS.join(', ')}.`);
  const { parameters = [] }: OperationOverlay = overlay;
  const isPlaced = (each: unknown): boolean =>
    isPlainObject(each) && ('$ref' in each || (typeof each.name === 'string' && typeof each.in === 'string'));
  if (!Array.isArray(parameters) || !parameters.every(isPlaced)) {
    throw mistake("needs a name and a place for each of its parameters: [{ name: 'page', in: 'query', … }].");
  }
}

/** The operation with an overlay on it. `pathNames` has the document's name for each of the route's path parameters. */
export function withOverlay(
  operation: OperationObject,
  overlay: OperationOverlay,
  pathNames: ReadonlyMap<unknown, string>,
): OperationObject {
  checkOverlay(overlay);
  const { parameters: stated = [], ...rest } = overlay;
  // demarc writes no references among them.
  const parameters: Members[] = [...((operation.parameters ?? []) as (ParameterObject & Members)[])];
  for (const given of stated) {
    // A route with an optional parameter is also documented without it.
    if (given.in === 'path' && !pathNames.has(given.name)) continue;
    const named = given.in === 'path' ? { ...given, name: pathNames.get(given.name) } : given;
    const index = parameters.findIndex((known) => placeOf(known) === placeOf(named));
    if (index === -1) parameters.push(added(named));
    else parameters[index] = mergedParameter(parameters[index] ?? {}, named);
  }
  // What the app lays over an operation is the app's to keep valid.
  return merged(operation, {
    ...rest,
    parameters: parameters.length > 0 ? parameters : undefined,
  }) as OperationObject;
}

function placeOf({ $ref, name, in: location }: Members): unknown {
  return $ref ?? `${String(location)} ${location === 'header' ? String(name).toLowerCase() : String(name)}`;
}

function added(parameter: Members): Members {
  if ((parameter.schema ?? parameter.content ?? parameter.$ref) !== undefined) return parameter;
  throw mistake(
    `describes the ${String(parameter.in)} parameter "${String(parameter.name)}", which the route does not declare. Fix the name, or give it a schema.`,
  );
}

/** OpenAPI allows `example` or `examples` but not both, and wants them beside the schema. */
function mergedParameter(known: Members, given: Members): Members {
  const { example, examples, ...rest } = given;
  const withExamples = (holder: unknown): unknown =>
    example === undefined && examples === undefined
      ? holder
      : merged({ ...Object(holder), example: undefined }, { example, examples });
  const parameter: Dictionary = Object(merged(known, rest));
  const { content } = parameter;
  return isPlainObject(content)
    ? { ...parameter, content: mapValues(content, withExamples) }
    : Object(withExamples(parameter));
}

function merged(lower: unknown, upper: unknown): unknown {
  if (!isPlainObject(lower) || !isPlainObject(upper)) return upper === undefined ? lower : upper;
  const members = new Map(Object.entries(lower));
  for (const [key, value] of Object.entries(upper)) members.set(key, merged(members.get(key), value));
  return Object.fromEntries(members);
}

function mistake(reason: string): DemarcError {
  return new DemarcError('DEMARC_BAD_OPTION', `A spec's openapi ${reason}`);
}
