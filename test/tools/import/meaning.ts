// What an API description says, in one form for Swagger 2 and OpenAPI 3, so that two can be compared.

import { valueAt, type Raw } from './samples.js';

/** A schema of a document, and the side of the exchange that it describes. */
export class Described {
  constructor(
    readonly schema: Raw,
    readonly side: 'request' | 'response',
    private readonly mediaType = 'application/json',
  ) {}

  /** Whether a value can be sent as the media type at all. */
  readonly canTravel = (value: unknown): boolean => {
    if (/form/.test(this.mediaType)) return Object.prototype.toString.call(value) === '[object Object]';
    return /json/.test(this.mediaType) || Object.keys(this.schema).length > 0 || typeof value === 'string';
  };
}

const METHODS = /^(get|put|post|delete|options|head|patch|trace)$/;
const FORMATS: Raw = { csv: 'form', ssv: 'spaceDelimited', pipes: 'pipeDelimited', multi: 'form exploded' };

export function follow(document: Raw, value: Raw): Raw {
  return typeof value?.$ref === 'string' ? follow(document, valueAt(document, value.$ref)) : value;
}

const entriesOf = (map: Raw = {}): [string, Raw][] =>
  Object.entries(map).filter(([key]) => !key.startsWith('x-'));
const extensionsOf = (object: Raw = {}): Raw =>
  Object.fromEntries(Object.entries(object).filter(([key]) => key.startsWith('x-')));
const mapOf = (map: Raw, read: (value: Raw, key: string) => Raw): Raw =>
  Object.fromEntries(entriesOf(map).map(([key, value]) => [key, read(value, key)]));

/** Each statement of a document by its path, such as `post /pets > body > required`. */
export function meaningOf(document: Raw): Map<string, unknown> {
  const isSwagger = 'swagger' in document;
  const at = (value: Raw): Raw => follow(document, value);

  function expand(value: Raw, depth = 0): Raw {
    if (typeof value !== 'object' || value === null || depth > 12) return value;
    return Object.fromEntries(Object.entries(at(value)).map(([key, item]) => [key, expand(item, depth + 1)]));
  }

  function examplesOf(holder: Raw): Raw {
    const named = Object.values(holder.examples ?? {}).map((each) => at(each)?.value);
    return JSON.stringify([holder.example, ...named].filter((value) => value !== undefined));
  }

  function parameterOf(parameter: Raw, location: string): Raw {
    const [media]: Raw[] = Object.values(parameter.content ?? {});
    const { name, in: _, required, description, collectionFormat = 'csv', ...own } = parameter;
    const schema = media?.schema ?? parameter.schema ?? (isSwagger || own.type ? own : {});
    const usual = isSwagger && location === 'query' ? FORMATS[collectionFormat] : undefined;
    const style = parameter.style ?? (/path|header/.test(location) ? 'simple' : 'form');
    const isExploded = (parameter.explode ?? style === 'form') && style !== 'deepObject';
    const isPlain = !/array|object/.test(String(at(schema).type)) && !/matrix|label/.test(style);
    return {
      required: required === true || location === 'path',
      description: description ?? at(schema).description,
      deprecated: (parameter.deprecated ?? at(schema).deprecated) === true,
      style: isPlain
        ? undefined
        : media
          ? 'content'
          : (usual ?? style + (isExploded && style !== 'simple' ? ' exploded' : '')),
      schema: new Described(schema, 'request'),
      ...extensionsOf(parameter),
    };
  }

  /** An exploded object is its properties, each a parameter. */
  function spread(parameter: Raw): Raw[] {
    const { properties, required = [] } = at(parameter.schema) ?? {};
    const { in: location, style = 'form', explode = true } = parameter;
    if (!properties || !/query|cookie/.test(location) || style !== 'form' || !explode) return [parameter];
    return Object.entries(properties).map(([name, schema]) => ({
      name,
      in: location,
      schema,
      required: parameter.required && required.includes(name),
    }));
  }

  function contentOf(holder: Raw, types: string[] | undefined, side: Described['side']): Raw {
    const content =
      isSwagger && (holder.schema ?? holder.examples)
        ? (types ?? ['application/json']).map((type) => [
            type,
            { schema: holder.schema, example: holder.examples?.[type] },
          ])
        : Object.entries(holder.content ?? {});
    return mapOf(Object.fromEntries(content), (media, type) => ({
      schema: new Described(media.schema ?? {}, side, type),
      examples: examplesOf(media),
    }));
  }

  function operationOf(operation: Raw, item: Raw): Raw {
    const parameters: Raw[] = [...(item.parameters ?? []), ...(operation.parameters ?? [])].map(at);
    const fields = parameters.filter((each) => each.in === 'formData');
    const form = {
      type: 'object',
      properties: Object.fromEntries(fields.map(({ name, required, ...schema }) => [name, schema])),
      required: fields.filter(({ required }) => required).map(({ name }) => name),
    };
    const body =
      fields.length > 0
        ? { schema: form, required: form.required.length > 0 }
        : (parameters.find((each) => each.in === 'body') ?? at(operation.requestBody));
    const named = parameters.flatMap(spread).filter(
      (each) =>
        !/body|formData/.test(each.in) &&
        // OpenAPI 3 says to ignore these.
        !(each.in === 'header' && /^(accept|content-type|authorization)$/i.test(each.name)),
    );
    return {
      exists: true,
      operationId: operation.operationId,
      summary: operation.summary ?? item.summary,
      description: operation.description ?? item.description,
      tags: operation.tags?.join() || undefined,
      deprecated: operation.deprecated === true,
      security: JSON.stringify(operation.security ?? document.security ?? []),
      servers: operation.servers ?? item.servers,
      externalDocs: operation.externalDocs,
      callbacks: expand(operation.callbacks),
      ...extensionsOf(operation),
      parameters: Object.fromEntries(
        named.map((each) => [`${each.in} ${each.name}`, parameterOf(each, each.in)]),
      ),
      body: body && {
        required: body.required === true,
        description: body.description,
        content: contentOf(body, operation.consumes ?? document.consumes, 'request'),
      },
      responses: mapOf(operation.responses, (entry) => {
        const response = at(entry);
        return {
          description: response.description,
          headers: mapOf(response.headers, (header) => parameterOf(at(header), 'header')),
          links: expand(response.links),
          content: contentOf(response, operation.produces ?? document.produces, 'response'),
        };
      }),
    };
  }

  const items = [...entriesOf(document.paths), ...entriesOf(document.webhooks)];
  const operations = items.flatMap(([path, entry]) =>
    entriesOf(at(entry))
      .filter(([method]) => METHODS.test(method))
      .map(([method, operation]) => [
        `${method} ${path.replace('%23', '#')}`,
        operationOf(operation, at(entry)),
      ]),
  );
  const { info, tags, externalDocs, servers, components } = document;
  const schemes = isSwagger || !components ? undefined : expand(components.securitySchemes);
  const all = {
    info,
    tags,
    externalDocs,
    servers,
    schemes,
    ...extensionsOf(document),
    ...Object.fromEntries(operations),
  };
  return new Map(statementsIn(all, []));
}

function statementsIn(value: Raw, path: string[]): [string, unknown][] {
  if (value === undefined) return [];
  if (typeof value !== 'object' || value === null || value instanceof Described)
    return [[path.join(' > '), value]];
  return Object.entries(value).flatMap(([key, item]) => statementsIn(item, [...path, key]));
}
