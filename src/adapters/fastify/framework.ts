import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Framework } from '../http/framework.js';
import { DEFAULT_SETTINGS, type AppSettings } from '../http/plan/app-settings.js';
import { badOption } from '../http/plan/bad-option.js';
import { kindOf } from '../http/read/media-type.js';
import { restoreQuery } from '../http/read/query.js';
import { checkDocumented } from './documentation.js';
import { queryParserOf } from './internals.js';
import { unreadBodyOf } from './raw-bodies.js';
import { filterResponses } from './response-filter.js';
import { multipartForm } from './uploads.js';

/** The decorator that holds the plugin's settings. Encapsulated contexts inherit it. */
export const SETTINGS = Symbol('demarc.settings');

type Server = FastifyInstance & { [SETTINGS]?: AppSettings };

/** Fastify, as the HTTP layer sees it. */
export const fastify: Framework<FastifyRequest, FastifyReply> = {
  cookieParser: '@fastify/cookie',
  knowsCharsets: false,
  settingsOf({ server }: { server?: Server }) {
    if (server === undefined)
      throw badOption(
        "This route() or validate() is Fastify's, but the app is not. On Express, import it from 'demarc/express'.",
      );
    return server[SETTINGS] ?? DEFAULT_SETTINGS;
  },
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
  unreadBodyOf,

  parserFor(essence) {
    const kind = kindOf(essence);
    if (kind === 'form') return "await app.register(import('@fastify/formbody'))";
    if (kind === 'multipart') return "await app.register(import('@fastify/multipart'))";
    const parser = kind === 'json' ? "app.getDefaultJsonParser('error', 'error')" : 'parse';
    return `app.addContentTypeParser('${essence}', { parseAs: 'string' }, ${parser})`;
  },

  multipartOf: multipartForm,
  filterResponses,
  setHeaders: (reply, headers) => void reply.headers(headers),

  vary(reply, header) {
    const names = [reply.getHeader('vary') ?? []]
      .flat()
      .flatMap((list) => String(list).match(/[^\s,]+/g) ?? []);
    if (!names.some((name) => name === '*' || name.toLowerCase() === header.toLowerCase()))
      reply.header('vary', [...names, header].join(', '));
  },

  sendAsIs(reply, status, content) {
    reply.code(status);
    if (content === undefined) reply.send();
    else reply.type(content.contentType).send(Buffer.from(content.body));
  },

  forward(_request, reply, error) {
    reply.code(500).send(error);
    return true;
  },
};
