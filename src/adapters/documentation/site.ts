import { DemarcError } from '../../core/index.js';
import { asset, ASSET_NAMES, HTML, locate, SCRIPT } from './assets.js';
import { checkedPath, planDocuments, type DocumentPlan } from './documents.js';
import type { Guard, OpenApiOptions } from './options.js';
import { pageHtml, START_SCRIPT, startScript } from './page.js';
import { resource, type Resource } from './resource.js';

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
  const { ui = '/docs', use = [] } = openapi;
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
  for (const name of ASSET_NAMES) files.set(`${path}/${name}`, () => asset(name));
  files.set(`${path}/${START_SCRIPT}`, (visit) => script(plans, depthOf(path), visit.depth()));
  return { plans, guards, files, page: { path, endpoint: (visit) => page(openapi, visit.url) } };
}

/** How many segments a path has. */
export function depthOf(path: string): number {
  return path.split('/').filter(Boolean).length;
}

/** Every URL is relative and nothing redirects, so the page works under a prefix that the server never sees. */
function page({ info, assetsUrl }: OpenApiOptions, url: string): Resource {
  // Better to fail here, with the remedy, than to send a page that stays blank.
  if (assetsUrl === undefined) locate('swagger-ui-bundle.js');
  const lastSegment = url.split('?', 1).join().split('/').at(-1);
  const folder = lastSegment ? `./${lastSegment}/` : './';
  return resource(HTML, pageHtml(info.title, folder, assetsUrl?.replace(/\/?$/, '/') ?? folder));
}

function script(plans: readonly DocumentPlan[], pageDepth: number, siteDepth: number): Resource {
  const up = (levels: number): string => `./${'../'.repeat(levels)}`;
  const documents = plans.map(({ name, path, options }) => ({
    name: name ?? options.info.title,
    url: up(pageDepth) + path.slice(1),
    statesServers: options.servers !== undefined,
  }));
  return resource(SCRIPT, startScript({ documents, root: up(pageDepth + siteDepth) }));
}
