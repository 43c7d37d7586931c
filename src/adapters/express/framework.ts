import type { Request, Response } from 'express';
import type { Framework } from '../http/framework.js';
import { isEmptyForm, isForm } from '../http/read/form.js';
import { kindOf } from '../http/read/media-type.js';
import { parseQuery, queryTextOf, restoreQuery } from '../http/read/query.js';
import { handlersOf } from './current-route.js';
import { makeHashTable } from './hash-table.js';
import { filterResponses } from './response-filter.js';
import { watchBodies } from './sent-bodies.js';
import { outermost, settingsOf } from './settings.js';
import { checkDocumented } from './unseen-routes.js';
import { discardUploads, multerForm } from './uploads.js';

/** Express has no limit of its own. This is Fastify's default. */
const BODY_LIMIT = 2 ** 20;

/** Express 4's parsers leave `{}` for a body that they skip, and mark one that they read. */
function bodyOf(request: Request & { _body?: boolean }): unknown {
  const { body } = request;
  return request._body !== true && request.readableDidRead === false && isEmptyForm(body) ? undefined : body;
}

/** Express 4 and 5, as the HTTP layer sees them. */
export const express: Framework<Request, Response> = {
  cookieParser: 'cookie-parser',
  knowsCharsets: true,
  watchBodies,

  settingsOf(request) {
    // This is the first that the HTTP layer asks of a request.
    makeHashTable(request, 'complete');
    return settingsOf(request);
  },

  rawOf: (request) => request,
  routeOf: (request) => request.route,
  pathOf: ({ baseUrl, route }) => `${baseUrl}${route?.path ?? ''}`,
  handlersOf,
  checkDocumented,
  logOf: () => undefined,

  queryOf(request) {
    // On Express 5 it is a getter on the prototype, unless the app's middleware has replaced it.
    if (!Object.hasOwn(request, 'query')) return parseQuery(queryTextOf(request.url));
    const parser = request.app && outermost(request.app).get('query parser fn');
    return restoreQuery(request.url, request.query, parser || undefined);
  },

  setQuery(request, value) {
    // Express 5 re-parses req.query on every read, so assigning to it would be lost.
    Object.defineProperty(request, 'query', { value, writable: true, enumerable: true, configurable: true });
  },

  bodyOf,
  unreadBodyOf: (request) =>
    request.readableDidRead || request.readableEnded ? undefined : { stream: request, limit: BODY_LIMIT },

  parserFor(essence) {
    const kind = kindOf(essence);
    if (kind === 'form') return 'app.use(express.urlencoded({ extended: false }))';
    if (kind === 'multipart') return 'multer().any(), from the package multer,';
    if (kind === 'other') return `a middleware that parses ${essence} into req.body`;
    return `app.use(express.json(${essence === 'application/json' ? '' : `{ type: '${essence}' }`}))`;
  },

  async multipartOf(request, wantsFiles) {
    const fields = bodyOf(request);
    return isForm(fields) && !Buffer.isBuffer(fields) ? multerForm(request, fields, wantsFiles) : undefined;
  },

  discardUploads,
  filterResponses,
  setHeaders: (response, headers) => void response.set(headers),
  vary: (response, header) => void response.vary(header),

  sendAsIs(response, status, content) {
    response.status(status);
    if (content === undefined) response.end();
    else response.set('Content-Type', content.contentType).send(content.body);
  },

  forward({ next }, response, error) {
    if (next === undefined) return false;
    response.status(500);
    next(error);
    return true;
  },
};
