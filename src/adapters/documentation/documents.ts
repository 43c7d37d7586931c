import type { OpenAPIObject } from 'openapi3-ts/oas31';
import { checkOptionNames } from '../../core/faces/basics.js';
import { DemarcError } from '../../core/index.js';
import { checkDocumentOptions, writeDocument, type Subject } from '../../openapi/document.js';
import { DOCUMENT_OPTIONS, type DocumentOptions, type RouteDescription } from '../../openapi/options.js';
import type { SharedResponses } from '../../openapi/responses.js';
import type { Report } from '../../openapi/undocumented.js';
import { webhookRoutesOf } from '../../openapi/webhooks.js';
import type { OpenApiOptions } from './options.js';
import { resource, type Resource } from './resource.js';

/** An app's routes, as its adapter sees them now. */
export interface Survey {
  /** Changes when the routes do. */
  readonly revision: string | number;
  /** Where the app itself is mounted, if its routes' paths do not say. */
  readonly base?: string | undefined;
  describe(report: Report): RouteDescription[];
}

/** One of an app's documents. */
export interface DocumentPlan {
  /** Undefined for the main document. */
  readonly name: string | undefined;
  /** Where it is served. */
  readonly path: string;
  readonly options: DocumentOptions;
  readonly include?: Subject['include'];
}

const SITE_OPTIONS = [
  'path',
  'ui',
  'assetsUrl',
  'use',
  'documents',
  'mounts',
  'onUndocumented',
  'page',
  'swaggerOptions',
];

/** The main document, then the named ones. Throws for options that are wrong. */
export function planDocuments(openapi: OpenApiOptions): DocumentPlan[] {
  // A misspelt `use` would otherwise leave the documents unguarded.
  checkOptionNames('openapi', openapi, [...DOCUMENT_OPTIONS, ...SITE_OPTIONS]);
  const { path = '/openapi.json', documents = {} } = openapi;
  const plans: DocumentPlan[] = [{ name: undefined, path: checkedPath('path', path), options: openapi }];
  for (const [name, { tags, include, info, ...own }] of Object.entries(documents)) {
    checkOptionNames(`openapi.documents.${name}`, own, [...DOCUMENT_OPTIONS, 'include']);
    if (!/^\w[\w.-]*$/.test(name)) {
      throw new DemarcError(
        'DEMARC_BAD_OPTION',
        `"${name}" cannot name a document. Use letters, digits, "-" and "_".`,
      );
    }
    if (!Array.isArray(tags) && typeof include !== 'function') {
      throw new DemarcError(
        'DEMARC_BAD_OPTION',
        `The document "${name}" chooses no operations. Give it \`tags: […]\` or \`include(route)\`.`,
      );
    }
    const takes = (route: RouteDescription): boolean =>
      Boolean(tags?.some((tag) => route.tags?.includes(tag)) || include?.(route));
    const taken = webhookRoutesOf(openapi).filter(takes);
    const webhooks = Object.fromEntries(taken.map(({ path: key, ...spec }) => [key, spec]));
    plans.push({
      name,
      path: `${path.replace(/(\.json|\/)$/, '')}/${name}.json`,
      options: { ...openapi, models: [], webhooks, ...own, info: { ...openapi.info, ...info } },
      include: takes,
    });
  }
  for (const { options } of plans) checkDocumentOptions(options);
  return plans;
}

/** A path that both frameworks, and a relative URL, take as plain text. */
export function checkedPath(option: string, path: unknown): string {
  if (typeof path === 'string' && /^(?=\/)(\/(?!\.\.?(\/|$))[\w.~@-]+)*\/?$/.test(path)) return path;
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    `openapi.${option} is ${JSON.stringify(path)}. Write a plain path that starts with "/", such as "/api/docs".`,
  );
}

/** An app's documents, each written once for as long as the routes stay the same. */
export class Documents {
  private readonly written = new Map<DocumentPlan, Resource>();
  private readonly reported = new Set<string>();
  private revision: string | undefined;

  constructor(
    private readonly plans: readonly DocumentPlan[],
    private readonly shared: SharedResponses,
    private readonly onUndocumented: Report,
  ) {}

  /** Tells the app of something that its documents lack, once. If the app throws, the document fails. */
  private readonly report: Report = (error) => {
    if (!this.reported.has(error.message)) this.onUndocumented(error);
    this.reported.add(error.message);
  };

  /** As `report`, for what must fail neither a document nor a request. */
  readonly warn: Report = (error) => {
    try {
      this.report(error);
    } catch {
      this.reported.add(error.message);
      process.emitWarning(error);
    }
  };

  resource(plan: DocumentPlan, survey: Survey): Resource {
    const revision = `${survey.revision} ${survey.base}`;
    if (revision !== this.revision) this.written.clear();
    this.revision = revision;
    const written = this.written.get(plan) ?? this.write(plan, survey);
    this.written.set(plan, written);
    return written;
  }

  /** A copy of the named document, or of the main one. */
  get(name: string | undefined, survey: Survey): OpenAPIObject {
    const plan = this.plans.find((candidate) => candidate.name === name);
    if (plan !== undefined) return JSON.parse(this.resource(plan, survey).body.toString());
    const names = this.plans.flatMap((known) => known.name ?? []).join(', ') || 'none';
    throw new DemarcError(
      'DEMARC_UNKNOWN_DOCUMENT',
      `The app has no document "${name}". Those in openapi.documents are: ${names}. Leave the name out for the main one.`,
    );
  }

  private write({ options, include }: DocumentPlan, survey: Survey): Resource {
    const { report, warn } = this;
    const servers = options.servers ?? (survey.base ? [{ url: survey.base }] : undefined);
    const { responses, status, errors, errorFormat, catchAll } = this.shared;
    const routes = survey.describe(report);
    const subject = { routes, responses, status, errors, errorFormat, catchAll, include, report, warn };
    return resource('application/json; charset=utf-8', writeDocument({ ...options, servers }, subject));
  }
}

/** What `getOpenApi` throws for an app that has no documents. */
export function noDocuments(remedy: string): DemarcError {
  return new DemarcError('DEMARC_UNKNOWN_DOCUMENT', `The app has no OpenAPI document. ${remedy}`);
}
