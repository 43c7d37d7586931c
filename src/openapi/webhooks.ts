import type { PathsObject } from 'openapi3-ts/oas31';
import { checkOptionNames, isPlainObject, locate } from '../core/faces/basics.js';
import { DemarcError } from '../core/index.js';
import type { Writer } from './component.js';
import { checkMethod, operationOf, withOperation } from './operations.js';
import type { DocumentOptions, RouteDescription } from './options.js';
import { checkOverlay } from './overlay.js';
import { requestBodyOf } from './request-body.js';
import { declaredResponses } from './responses.js';
import { SPEC_KEYS } from './route.js';

// The receiver chooses the path, and no guard or problem of the app's runs there.
const WEBHOOK_KEYS = ['method', ...SPEC_KEYS.filter((key) => !['auth', 'params', 'errors'].includes(key))];

/** Checks the webhooks, and describes each one that is shown as a route whose path is its name. */
export function webhookRoutesOf({ webhooks = {}, version = '3.1' }: DocumentOptions): RouteDescription[] {
  if (!isPlainObject(webhooks)) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      'webhooks must map names to specs: { added: { body: Photo } }.',
    );
  }
  const routes = Object.entries(webhooks).map(([name, spec]) => {
    checkOptionNames(`webhooks.${name}`, spec ?? null, WEBHOOK_KEYS);
    const method = String(spec.method ?? 'POST').toUpperCase();
    naming(name, () => {
      checkMethod(method, version);
      checkOverlay(spec.openapi);
    });
    return { ...spec, method, path: name };
  });
  return routes.filter(({ hidden }) => !hidden);
}

/** What a document has under `webhooks`, if anything. */
export function webhooksOf(routes: readonly RouteDescription[], writer: Writer): PathsObject | undefined {
  const items = routes.map(({ path: name, ...spec }) =>
    naming(name, () => {
      const route = { ...spec, path: '' };
      const bodies = {
        requestBody: requestBodyOf(route, 'response', writer),
        responses: Object.fromEntries(declaredResponses(route, {}, writer)),
      };
      return [name, withOperation({}, route.method, operationOf(route, '', bodies, writer))];
    }),
  );
  return items.length > 0 ? Object.fromEntries(items) : undefined;
}

function naming<T>(name: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof DemarcError ? locate(error, `webhooks.${name}`) : error;
  }
}
