import type { InfoObject, OpenAPIObject, TagObject } from 'openapi3-ts/oas31';
import { isObject } from '../core/faces/basics.js';
import { isView } from '../core/faces/schemas.js';
import { DemarcError, getGroups, view, type ViewLike } from '../core/index.js';
import { viewComponent, type Component } from './component.js';
import { ComponentSet } from './component-set.js';
import { ignoredHeaders } from './ignored-headers.js';
import { minifiedNames } from './minified-names.js';
import { mistakesIn } from './mistakes.js';
import { withOperationIds } from './operation-ids.js';
import { checkPlace, pathsOf, shownRoutes } from './operations.js';
import type { DocumentOptions, RouteDescription } from './options.js';
import type { SharedResponses } from './responses.js';
import { copyOf, securitySchemesOf } from './security.js';
import { undocumented, type Report } from './undocumented.js';
import { webhookRoutesOf, webhooksOf } from './webhooks.js';

/** What a document is about. */
export interface Subject extends SharedResponses {
  readonly routes: readonly RouteDescription[];
  /** Makes a document of some of the routes, with nothing that those do not reach. */
  readonly include?: ((route: RouteDescription) => boolean) | undefined;
  readonly report: Report;
  /** Hears of what is written, but will not work as meant. Default: `report`. */
  readonly warn?: Report;
}

const VERSIONS = { '3.0': '3.0.3', '3.1': '3.1.0', '3.2': '3.2.0' };

/** Throws for options that no document could be written from. */
export function checkDocumentOptions(options: DocumentOptions): void {
  const { info, version = '3.1', transform } = options;
  if (typeof info?.title !== 'string' || typeof info.version !== 'string') {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      "An OpenAPI document needs info: { title: '…', version: '1.0.0' }.",
    );
  }
  if (typeof version !== 'string' || !Object.hasOwn(VERSIONS, version)) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      `The OpenAPI version is '3.2', '3.1' or '3.0', not ${JSON.stringify(version)}.`,
    );
  }
  if (transform !== undefined && typeof transform !== 'function') {
    throw new DemarcError('DEMARC_BAD_OPTION', 'transform must be a function that takes the document.');
  }
  webhookRoutesOf(options);
}

/** A document as JSON text, which drops the keys that are undefined and shares nothing with the options. */
export function writeDocument(options: DocumentOptions, subject: Subject): string {
  checkDocumentOptions(options);
  const { version = '3.1', models = [], names = {} } = options;
  const { include } = subject;
  const components = new ComponentSet(version);
  components.addReached((writer) => models.flatMap(componentsOf).map(writer.link));

  // Ids are given before the choice, so that an operation has the same one in every document.
  const webhooks = webhookRoutesOf(options);
  const shown = shownRoutes(subject.routes);
  const namedWebhooks = webhooks.filter(({ operationId }) => operationId !== undefined);
  const chosen = withOperationIds([...shown, ...namedWebhooks])
    .slice(0, shown.length)
    .filter((route) => include?.(route) ?? true);
  const routes = admit(chosen, components, subject);
  components.addReached((writer) => webhooksOf(webhooks, writer));
  const minified = minifiedNames(components.all());
  if (minified) subject.report(minified);
  const { schemas, writer } = components.finish(names);

  const mistakes = [...routes.flatMap(ignoredHeaders), ...mistakesIn(subject.routes)];
  for (const error of mistakes) (subject.warn ?? subject.report)(error);
  const operations = [...routes, ...webhooks];
  const securitySchemes = securitySchemesOf(options, operations, include !== undefined, subject.report);
  const tags = describedTags(options.tags ?? [], routes).filter(
    ({ name }) => !include || operations.some((route) => route.tags?.includes(name)),
  );
  const document: OpenAPIObject = {
    openapi: VERSIONS[version],
    info: version === '3.0' ? olderInfo(options.info) : options.info,
    externalDocs: options.externalDocs,
    servers: options.servers && [...options.servers],
    security: options.security && copyOf(options.security),
    tags: tags.length > 0 ? tags : undefined,
    paths: pathsOf(routes, subject, writer),
    [version === '3.0' ? 'x-webhooks' : 'webhooks']: webhooksOf(webhooks, writer),
    components: { schemas, securitySchemes },
  };
  const text = JSON.stringify(document);
  return options.transform ? transformed(text, options.transform) : text;
}

function transformed(text: string, transform: NonNullable<DocumentOptions['transform']>): string {
  const copy: OpenAPIObject = JSON.parse(text);
  const result: unknown = transform(copy) ?? copy;
  if (isObject(result) && typeof result.openapi === 'string') return JSON.stringify(result);
  Promise.resolve(result).catch(() => undefined);
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    'transform must return a whole document, or change its argument and return nothing. It cannot be async.',
  );
}

/** The stated tags, then those that only routes describe. A tag keeps the first description that it gets. */
function describedTags(stated: readonly TagObject[], routes: readonly RouteDescription[]): TagObject[] {
  const tags = new Map(stated.map((tag) => [tag.name, tag]));
  for (const [name, description] of routes.flatMap((route) => Object.entries(route.tagDescriptions ?? {}))) {
    const tag = tags.get(name) ?? { name };
    tags.set(name, { ...tag, description: tag.description ?? description });
  }
  return [...tags.values()];
}

function componentsOf(model: ViewLike): Component[] {
  if (isView(model)) return [viewComponent(model)];
  return getGroups(model).map((group) => viewComponent(view(model, group)));
}

/** The routes that can be written. Their components join the set, and the other routes are reported. */
function admit(
  routes: readonly RouteDescription[],
  components: ComponentSet,
  subject: Subject,
): RouteDescription[] {
  const admitted: RouteDescription[] = [];
  for (const route of routes) {
    try {
      checkPlace(route, admitted.at(-1), components.version);
      components.addReached((writer) => pathsOf([route], subject, writer));
      admitted.push(route);
    } catch (error) {
      if (!(error instanceof DemarcError)) throw error;
      subject.report(undocumented(route.method, route.path, error));
    }
  }
  return admitted;
}

/** OpenAPI 3.0 has neither a summary nor a licence identifier. */
function olderInfo(info: DocumentOptions['info']): InfoObject {
  const { summary, ...older } = info;
  return {
    ...older,
    description: info.description ?? summary,
    license: info.license && { ...info.license, identifier: undefined },
  };
}
