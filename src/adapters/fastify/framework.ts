import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Framework } from '../http/framework.js';
import { DEFAULT_SETTINGS, type AppSettings } from '../http/plan/app-settings.js';
import { restoreQuery } from '../http/read/query.js';
import { checkDocumented } from './documentation.js';
import { queryParserOf } from './internals.js';
import { filterResponses } from './response-filter.js';
import { multipartForm } from './uploads.js';

/** The decorator that holds the plugin's settings. Encapsulated contexts inherit it. */
export const SETTINGS = Symbol('demarc.settings');

type Server = FastifyInstance & { [SETTINGS]?: AppSettings };

/** Fastify, as the HTTP layer sees it. */
export const fastify: Framework<FastifyRequest, FastifyReply> = {
  cookieParser: '@fastify/cookie',
  knowsCharsets: false,
  settingsOf: ({ server }: { server: Server }) => server[SETTINGS] ?? DEFAULT_SETTINGS,
  rawOf: (request) => request.raw,
  routeOf: ({ routeOptions }) => routeOptions.config,
  pathOf: ({ routeOptions }) => routeOptions.url ?? '',
  checkDocumented,
  // Without a logger, `log` has methods that do nothing.
  logOf: ({ log }) => (log.level ? log : undefined),

  queryOf(request) {
    const parser = queryParserOf(request.server);
    // Fastify's own parser loses nothing.
    return parser === null ? request.query : restoreQuery(request.url, request.query, parser);
  },

  setQuery(request, query) {
    request.query = query;
  },

  bodyOf: (request) => request.body,
  multipartOf: multipartForm,
  filterResponses,
  setHeaders: (reply, headers) => void reply.headers(headers),

  setLanguage(reply, tag) {
    const vary = [reply.getHeader('vary') ?? []].flat().join(', ');
    reply.header('content-language', tag);
    if (!/\*|accept-language/i.test(vary))
      reply.header('vary', vary ? `${vary}, Accept-Language` : 'Accept-Language');
  },

  sendFailure(reply, status, content) {
    reply.code(status);
    if (content === undefined) reply.send();
    else reply.type(content.contentType).send(Buffer.from(content.body));
  },

  forward(_request, reply, error) {
    reply.code(500).send(error);
    return true;
  },
};
