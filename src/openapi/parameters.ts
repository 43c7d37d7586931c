import type { ParameterLocation, ParameterObject } from 'openapi3-ts/oas31';
import {
  fieldsIn,
  isOptional,
  layoutOf,
  nameOf,
  nodeOf,
  textShapeOf,
  toView,
  type ResolveOptions,
  type Side,
  type TextField,
} from '../core/faces/schemas.js';
import { DemarcError, type ViewLike } from '../core/index.js';
import { schemaOf, type Writer } from './component.js';
import type { RouteDescription } from './options.js';
import { parametersIn, viewKeyOf } from './path-template.js';
import { resolveOptionsOf } from './route.js';
import { viewsOf } from './route-views.js';

/** What a parameter and a response header have in common. */
type Described = Omit<ParameterObject, 'name' | 'in'>;

const LOCATIONS = { query: 'query', headers: 'header', cookies: 'cookie' } as const;

/** A route's parameters. `template` is its path as the document writes it, which may use other names. */
export function parametersOf(route: RouteDescription, template: string, writer: Writer): ParameterObject[] {
  const declaredIn = (part: 'params' | keyof typeof LOCATIONS): Map<string, TextField> => {
    const fields = new Map<string, TextField>();
    for (const field of viewsOf(route, part).flatMap((view) =>
      fieldsOf(view, resolveOptionsOf(part, route.method)),
    )) {
      const key = part === 'headers' ? field.key.toLowerCase() : field.key;
      fields.set(key, joined(fields.get(key), field));
    }
    return fields;
  };

  const declared = declaredIn('params');
  const shown = parametersIn(template);
  const parameters = parametersIn(route.path).map((name, index): ParameterObject => {
    const field = declared.get(viewKeyOf(name, declared));
    const described = field
      ? describeField(field, 'path', 'request', writer)
      : { schema: { type: 'string' as const } };
    const pattern = route.patterns && Object.hasOwn(route.patterns, name) ? route.patterns[name] : undefined;
    return { name: shown[index] ?? name, in: 'path', ...withPattern(described, pattern), required: true };
  });

  for (const part of ['query', 'headers', 'cookies'] as const) {
    for (const field of declaredIn(part).values()) {
      if (!field.shownIn.includes('request')) continue;
      const location = LOCATIONS[part];
      parameters.push({
        name: field.key,
        in: location,
        ...describeField(field, location, 'request', writer),
      });
    }
  }
  return parameters;
}

/** A field that two `validate()` calls declare has to satisfy both. */
function joined(earlier: TextField | undefined, later: TextField): TextField {
  if (earlier === undefined) return later;
  const [first, second] = [earlier.layout.node, later.layout.node];
  return {
    ...later,
    required: earlier.required || later.required,
    layout:
      first === second ? later.layout : layoutOf({ ...second, allOf: [...(second.allOf ?? []), first] }),
  };
}

/** The fields of a view of parameters or headers. */
export function fieldsOf(viewLike: ViewLike, options?: ResolveOptions): TextField[] {
  const view = toView(viewLike);
  const root = layoutOf(nodeOf(view, options));
  const fields = fieldsIn(root);
  if (fields.length === 0 && root.types?.has('object') === false) {
    throw new DemarcError(
      'DEMARC_CANNOT_EXPRESS',
      `${nameOf(view)} is not an object, so it names no parameters. Use a class with a field for each.`,
    );
  }
  return isOptional(view) ? fields.map((field) => ({ ...field, required: false })) : fields;
}

/** A field's schema, with a serialization that the server reads in that location. */
export function describeField(
  field: TextField,
  location: ParameterLocation,
  side: Side,
  writer: Writer,
): Described {
  const { description, ...schema } = schemaOf(field.layout.node, side, writer);
  const described = {
    ...(description !== undefined && { description }),
    ...(field.required && { required: true }),
    ...(schema.deprecated === true && { deprecated: true }),
  };
  const shape = textShapeOf(field.layout);
  // Swagger UI fills a parameter in from its `example`, not from its schema's list.
  const value = { schema, example: schema.examples?.[0] };
  if (shape === 'scalar') return { ...described, ...value };
  if (location === 'query' && shape !== 'nested') {
    return { ...described, style: shape === 'list' ? 'form' : 'deepObject', explode: true, ...value };
  }
  if (shape === 'list' && location !== 'cookie') return { ...described, style: 'simple', ...value };
  return { ...described, content: { 'application/json': value } };
}

/** A value that the router's own pattern rejects never reaches the view. */
function withPattern(described: Described, pattern: string | undefined): Described {
  const { schema } = described;
  if (pattern === undefined || schema === undefined || !('type' in schema) || schema.type !== 'string')
    return described;
  const anchored = { pattern: `^(?:${pattern})$` };
  const both = schema.pattern === undefined ? anchored : { allOf: [...(schema.allOf ?? []), anchored] };
  return { ...described, schema: { ...schema, ...both } };
}
