import type { OpenAPIObject, OperationObject } from 'openapi3-ts/oas31';
import { isObject } from '../../core/faces/basics.js';
import type { DemarcError } from '../../core/index.js';
import { writeDocument } from '../../openapi/document.js';
import type { DocumentOptions, RouteDescription } from '../../openapi/options.js';
import { parametersIn } from '../../openapi/path-template.js';
import { describeRoute } from '../documentation/describe-route.js';
import { badOption } from '../http/plan/bad-option.js';
import type { Application } from './application.js';
import { markedBy, MARK } from './swagger-mark.js';
import { joined, keptOf } from './swagger-operation.js';
import { dropUnreached, namesBeside, reachedIn } from './swagger-schemas.js';
import { partsOf, type NestApp } from './use-demarc.js';

/** An operation of a route with `@Validate`, as @nestjs/swagger wrote it. */
interface Found {
  readonly item: Record<string, unknown>;
  readonly verb: string;
  readonly operation: OperationObject;
  readonly application: Application;
  /** Undefined for a hidden route. */
  readonly route: RouteDescription | undefined;
}

/**
 * Writes the routes with `@Validate` into a document of @nestjs/swagger, and returns that document.
 * `app` is needed only where several apps in one process share a controller.
 */
export function addToDocument<Document extends { openapi: string; paths: object }>(
  given: Document,
  app?: NestApp,
): Document {
  if (typeof given?.openapi !== 'string' || !isObject(given.paths))
    throw badOption('addToDocument() takes the result of SwaggerModule.createDocument(app, config).');
  const document = given as object as OpenAPIObject; // Nest has types of its own for the same thing.
  const found = operationsIn(document, app && partsOf(app).application);
  const [first] = found;
  if (first === undefined) return given;
  const write = writerFor(document, found, first.application);

  // First what is replaced goes, with the schemas that only it used. Then it is known which names are taken.
  const before = reachedIn(document);
  const draft = write({});
  const drafted = operationsOf(draft, found);
  for (const [index, { item, verb, route, operation }] of found.entries()) {
    delete operation[MARK];
    const ours = drafted[index];
    if (route === undefined) delete item[verb];
    else if (ours !== undefined) item[verb] = keptOf(operation, ours, route);
  }
  dropUnreached(document, before);

  const written = write(namesBeside(document, draft));
  const ids = new Map<string, number>();
  const operations = operationsOf(written, found);
  for (const [index, { item, verb, route }] of found.entries()) {
    const ours = operations[index];
    if (ours) item[verb] = joined(Object(item[verb]), ours, numbered(route?.operationId, ids));
  }
  for (const [path, item] of Object.entries(document.paths ?? {}))
    if (Object.keys(item).length === 0) delete document.paths?.[path];
  const components = (document.components ??= {});
  const { schemas, securitySchemes } = written.components ?? {};
  components.schemas = { ...components.schemas, ...schemas };
  if (securitySchemes) components.securitySchemes = securitySchemes;
  return given;
}

function operationsIn(document: OpenAPIObject, chosen: Application | undefined): Found[] {
  return Object.entries(document.paths ?? {}).flatMap(([path, item]) =>
    Object.entries(item).flatMap(([verb, operation]): Found[] => {
      const marked = markedBy(operation?.[MARK]);
      const application = chosen ?? marked?.enhancer.latest?.();
      if (marked === undefined || application === undefined) return [];
      const { validators } = application.serve(marked.route);
      const [route] = describeRoute({ methods: [verb.toUpperCase()], handlersFor: () => validators }, [
        { path, patterns: {} },
      ]);
      return [{ item: Object(item), verb, operation, application, route }];
    }),
  );
}

/** Writes our own document of these routes, with components renamed. */
function writerFor(
  document: OpenAPIObject,
  found: readonly Found[],
  { setup }: Application,
): (renamed: Readonly<Record<string, string>>) => OpenAPIObject {
  const { openapi, responses, status, errors, errorFormat } = setup?.options ?? {};
  const routes = found.flatMap(({ route, operation }, index) =>
    // What `@ApiBearerAuth` documents is a guard of the app's own.
    route ? [{ ...route, security: route.security ?? operation.security, operationId: String(index) }] : [],
  );
  const reported = new Set<string>();
  const report = (error: DemarcError): void => {
    if (!reported.has(error.message)) (openapi?.onUndocumented ?? process.emitWarning)(error);
    reported.add(error.message);
  };
  return (renamed) => {
    const options = {
      info: { title: '', version: '' },
      version: document.openapi.split('.', 2).join('.'),
      models: openapi?.models,
      names: withRenamed(openapi?.names ?? {}, renamed),
      securitySchemes: document.components?.securitySchemes,
    } as DocumentOptions; // `writeDocument` checks the version.
    return JSON.parse(writeDocument(options, { routes, responses, status, errors, errorFormat, report }));
  };
}

function withRenamed(
  stated: Readonly<Record<string, string>>,
  renamed: Readonly<Record<string, string>>,
): Record<string, string> {
  const originals = new Map(Object.entries(stated).map(([from, to]) => [to, from]));
  const more = Object.entries(renamed).map(([name, to]) => [originals.get(name) ?? name, to]);
  return { ...stated, ...Object.fromEntries(more) };
}

/** The operations of our own document, in the order of `found`. Each has its place there as its id. */
function operationsOf(
  { paths = {} }: OpenAPIObject,
  found: readonly Found[],
): (OperationObject | undefined)[] {
  const operations: OperationObject[] = [];
  for (const [path, item] of Object.entries(paths)) {
    for (const operation of Object.values<OperationObject>(Object(item))) {
      const index = Number(operation.operationId);
      // Our document writes `/users/{id}` and `/users/{userId}` as one path, and Nest's has both.
      const names = parametersIn(found[index]?.route?.path ?? path);
      const parameters = operation.parameters?.map((parameter) =>
        'in' in parameter && parameter.in === 'path'
          ? { ...parameter, name: names[parametersIn(path).indexOf(parameter.name)] ?? parameter.name }
          : parameter,
      );
      operations[index] = { ...operation, parameters };
    }
  }
  return operations;
}

/** A method can have several paths. */
function numbered(id: string | undefined, uses: Map<string, number>): string | undefined {
  if (id === undefined) return undefined;
  const count = (uses.get(id) ?? 0) + 1;
  uses.set(id, count);
  return count === 1 ? id : id + count;
}
