import type { FastifyInstance } from 'fastify';
import { pathsOfUrl } from '../../../adapters/fastify/documentation-paths.js';
import { servesDocumentation } from '../../../adapters/fastify/documentation.js';
import { SETTINGS } from '../../../adapters/fastify/framework.js';
import { handlerOf, handlersOf } from '../../../adapters/fastify/route-hooks.js';
import type { AppSettings } from '../../../adapters/http/plan/app-settings.js';
import { surveyRoute, type AppSurvey } from './app-survey.js';
import type { RecordedRoute } from './fastify-record.js';

export async function survey(app: FastifyInstance, recorded: readonly RecordedRoute[]): Promise<AppSurvey> {
  await app.ready();
  let lastGet: object | undefined;
  const routes = recorded.flatMap(({ instance, options, url }) => {
    const [handler, methods] = [handlerOf(options), [options.method].flat()];
    // Fastify follows each GET with a HEAD of its own making.
    const isAutomatic = options.method === 'HEAD' && handler === lastGet;
    if (isAutomatic || instance.server !== app.server) return [];
    lastGet = methods.includes('GET') ? handler : undefined;
    if (servesDocumentation(handler)) return [];
    const settings: AppSettings | undefined = Reflect.get(instance, SETTINGS);
    return surveyRoute(
      { methods, handlersFor: () => handlersOf(instance, options) },
      pathsOfUrl(url).map(({ path }) => path),
      settings?.options ?? {},
    );
  });
  return { routes, unseen: [] };
}
