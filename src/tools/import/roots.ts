import { basename } from 'node:path';
import { isObject } from '../../core/faces/basics.js';
import { KEYWORDS } from '../../core/faces/schemas.js';
import { childrenOf, inside, keyOf, fail, rootOf, type Place, type Source } from './place.js';
import type { References } from './references.js';
import type { Warning } from './warnings.js';

/** A schema to import, and the words to name it by. */
export type Root = readonly [place: Place, name: string];

const METHODS = /^(get|put|post|delete|options|head|patch|trace)$/;

/** The members of a map that may hold extensions too. */
export const entriesOf = (place: Place): Place[] =>
  childrenOf(place).filter((at) => !keyOf(at).startsWith('x-'));

export const operationsIn = (item: Place): Place[] =>
  childrenOf(item).filter((at) => METHODS.test(keyOf(at)));

export const operationName = (operation: Place, entry: Place): string =>
  String(inside(operation, 'operationId').value ?? `${keyOf(operation)} ${keyOf(entry)}`);

export function nameAt(place: Place): string {
  if (place.path.length > 0) return keyOf(place);
  const title = inside(place, 'title').value;
  return typeof title === 'string' ? title : basename(place.source.file).replace(/(\.schema)?\.\w+$/, '');
}

export function namedSchemasOf(source: Source): Root[] {
  return [['components', 'schemas'], ['definitions'], ['$defs']]
    .flatMap((keys) => childrenOf(inside(rootOf(source), ...keys)))
    .map((place) => [place, keyOf(place)]);
}

/** A JSON Schema file's own schema, unless the file only holds definitions. */
export function ownSchemaOf(source: Source): Place | undefined {
  const { root } = source;
  if (source.isApi) return undefined;
  const says = (key: string): boolean =>
    key === '$ref' || (KEYWORDS.has(key) && !/^(title|description|\$comment)$/.test(key));
  if (isObject(root) && Object.keys(root).some(says)) return rootOf(source);
  if (namedSchemasOf(source).length > 0) return undefined;
  return fail(rootOf(source), 'this is no JSON Schema, Swagger 2 or OpenAPI 3 document.');
}

/** The bodies of requests and responses that are written in place. */
export function bodiesOf(
  source: Source,
  sections: readonly string[],
  references: References,
  warnings: Warning[],
): Root[] {
  const root = rootOf(source);
  const roots: Root[] = [];
  const parameters: Place[] = [];

  function addBody(holder: Place, name: string): void {
    const body = references.follow(holder);
    for (const media of [body, ...childrenOf(inside(body, 'content'))]) {
      const schema = inside(media, 'schema');
      if (schema.value !== undefined) roots.push([schema, name]);
    }
  }

  function addOperations(entry: Place): void {
    const item = references.follow(entry);
    for (const operation of operationsIn(item)) {
      const name = operationName(operation, entry);
      for (const parameter of [item, operation].flatMap((at) => childrenOf(inside(at, 'parameters')))) {
        if (inside(references.follow(parameter), 'in').value === 'body') addBody(parameter, `${name} Body`);
        else parameters.push(parameter);
      }
      addBody(inside(operation, 'requestBody'), `${name} Body`);
      for (const response of entriesOf(inside(operation, 'responses')))
        addBody(response, `${name} ${keyOf(response)} Response`);
      childrenOf(inside(operation, 'callbacks'))
        .flatMap(entriesOf)
        .filter((at) => isObject(at.value))
        .forEach(addOperations);
    }
  }

  for (const keys of [['components', 'requestBodies'], ['components', 'responses'], ['responses']]) {
    const suffix = keys.includes('responses') ? 'Response' : 'Body';
    for (const body of entriesOf(inside(root, ...keys))) addBody(body, `${keyOf(body)} ${suffix}`);
  }
  for (const section of sections) entriesOf(inside(root, section)).forEach(addOperations);
  if (parameters[0])
    warnings.push({
      place: parameters[0],
      message: `parameters are imported only with --routes (${parameters.length} in this file).`,
    });
  return roots;
}
