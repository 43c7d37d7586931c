import { DemarcError } from '../../core/index.js';
import { asset, ASSET_NAMES, HTML, locate, SCRIPT } from './assets.js';
import { checkedPath, planDocuments, type DocumentPlan } from './documents.js';
import type { Guard, OpenApiOptions } from './options.js';
import { BUILT_IN_PAGE, type DocumentationPage } from './page.js';
import { configurationSource, type PageSettings } from './page-configuration.js';
import { resource, type Resource } from './resource.js';
import { swaggerOptionsSource } from './swagger-options.js';

/** What an adapter knows of one request for documentation. */
interface Visit {
  /** The URL as it reached the server. */
  readonly url: string;
  /** How many path segments lie between the start of the documents' paths and the site. */
  depth(): number;
  document(plan: DocumentPlan): Resource;
}

export type Endpoint = (visit: Visit) => Resource | Promise<Resource>;

/** All that the option `openapi` serves. */
export interface Site {
  readonly plans: readonly DocumentPlan[];
  readonly guards: readonly Guard[];
  /** The documents and the page's files, by path. */
  readonly files: ReadonlyMap<string, Endpoint>;
  /** Served with and without a final slash. `path` has none. */
  readonly page?: { readonly path: string; readonly endpoint: Endpoint };
}

/** Throws for options that are wrong. Reads no file and writes no document. */
export function planSite(openapi: OpenApiOptions): Site {
  const plans = planDocuments(openapi);
  const { ui = '/docs', use = [], page = BUILT_IN_PAGE } = openapi;
  const guards = [use].flat();
  if (guards.some((guard) => typeof guard !== 'function')) {
    throw new DemarcError('DEMARC_BAD_OPTION', 'openapi.use takes a function or a list of functions.');
  }
  const files = new Map<string, Endpoint>(plans.map((plan) => [plan.path, (visit) => visit.document(plan)]));
  if (ui === false) return { plans, guards, files };

  const path = checkedPath('ui', ui).replace(/\/$/, '');
  if (files.has(path) || files.has(`${path}/`)) {
    throw new DemarcError('DEMARC_BAD_OPTION', `openapi.ui and openapi.path are both "${ui}". Change one.`);
  }
  if (typeof page?.html !== 'function') {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      "openapi.page takes the result of swaggerUiExpress(), from 'demarc/swagger-ui-express'. The page's path is openapi.ui.",
    );
  }
  const options = swaggerOptionsSource(openapi.swaggerOptions, page.swaggerOptions);
  for (const name of ASSET_NAMES) files.set(`${path}/${name}`, () => asset(name));
  for (const [name, script] of Object.entries(page.scripts)) {
    files.set(`${path}/${name}`, (visit) =>
      resource(SCRIPT, script(configurationSource(settingsOf(plans, depthOf(path), visit.depth()), options))),
    );
  }
  const endpoint: Endpoint = (visit) => htmlOf(page, openapi, plans.length > 1, visit.url);
  return { plans, guards, files, page: { path, endpoint } };
}

/** How many segments a path has. */
export function depthOf(path: string): number {
  return path.split('/').filter(Boolean).length;
}

/** Every URL is relative and nothing redirects, so the page works under a prefix that the server never sees. */
function htmlOf(
  page: DocumentationPage,
  { info, assetsUrl }: OpenApiOptions,
  severalDocuments: boolean,
  url: string,
): Resource {
  // Better to fail here, with the remedy, than to send a page that stays blank.
  if (assetsUrl === undefined) locate('swagger-ui-bundle.js');
  const lastSegment = url.split('?', 1).join().split('/').at(-1);
  const folder = lastSegment ? `./${lastSegment}/` : './';
  const assets = assetsUrl?.replace(/\/?$/, '/') ?? folder;
  return resource(HTML, page.html({ title: info.title, folder, assets, severalDocuments }));
}

function settingsOf(plans: readonly DocumentPlan[], pageDepth: number, siteDepth: number): PageSettings {
  const up = (levels: number): string => `./${'../'.repeat(levels)}`;
  const documents = plans.map(({ name, path, options }) => ({
    name: name ?? options.info.title,
    url: up(pageDepth) + path.slice(1),
    statesServers: options.servers !== undefined,
  }));
  return { documents, root: up(pageDepth + siteDepth) };
}
