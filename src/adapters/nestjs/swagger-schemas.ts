// While an app moves, @nestjs/swagger and demarc may each write a schema for one class.

import { isDeepStrictEqual } from 'node:util';
import type { OpenAPIObject } from 'openapi3-ts/oas31';

const PREFIX = '#/components/schemas/';

/** The schemas that the rest of a document refers to, at any remove, with `roots` and what those refer to. */
export function reachedIn(document: OpenAPIObject, roots: readonly string[] = []): Set<string> {
  const { schemas = {}, ...others } = document.components ?? {};
  const reached = new Set([...roots, ...namesIn({ ...document, components: others })]);
  // The loop also visits what it adds.
  for (const name of reached) for (const more of namesIn(schemas[name])) reached.add(more);
  return reached;
}

/** A discriminator's mapping refers without `$ref`, so any text counts. */
function namesIn(value: unknown): string[] {
  if (typeof value === 'string')
    return value.startsWith(PREFIX) ? value.slice(PREFIX.length).split('/', 1) : [];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(namesIn) : [];
}

/** Removes the schemas that were reached `before`, and no longer are. One that nothing ever used was put there on purpose. */
export function dropUnreached(document: OpenAPIObject, before: ReadonlySet<string>): void {
  const { schemas = {} } = document.components ?? {};
  const extras = Object.keys(schemas).filter((name) => !before.has(name));
  const reached = reachedIn(document, extras);
  for (const name of before) if (!reached.has(name)) delete schemas[name];
}

/** New names for those of our schemas whose name the document has for something else: `User` becomes `User2`. */
export function namesBeside(document: OpenAPIObject, ours: OpenAPIObject): Record<string, string> {
  const { schemas: taken = {} } = document.components ?? {};
  const { schemas = {} } = ours.components ?? {};
  const names: Record<string, string> = {};
  const used = new Set([...Object.keys(taken), ...Object.keys(schemas)]);
  for (const [name, schema] of Object.entries(schemas)) {
    // One that refers to others may change when those are renamed.
    if (
      !Object.hasOwn(taken, name) ||
      (isDeepStrictEqual(taken[name], schema) && namesIn(schema).length === 0)
    )
      continue;
    let number = 2;
    while (used.has(name + number)) number++;
    used.add((names[name] = name + number));
  }
  return names;
}
