import { once } from 'node:events';
import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import cookie from '@fastify/cookie';
import formbody from '@fastify/formbody';
import multipart from '@fastify/multipart';
import cookieParser from 'cookie-parser';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import express5 from 'express';
import Fastify from 'fastify';
import multer from 'multer';
import supertest from 'supertest';

export const express4: typeof express5 = createRequire(__filename)('express4');
export { express5 };

export type Client = ReturnType<typeof supertest> & { url: string };

/** Returns the value to send as JSON. It may also answer through the framework's own `response`, and return nothing. */
export type Handler = (request: any, response: any) => unknown;

/** One route: `'POST /users'`, its middleware or preValidation hooks, and a handler (by default {@link echo}). */
export interface Route {
  on: string;
  use?: unknown;
  handler?: Handler;
  /** What the platform's `route` made, in place of `handler`. */
  route?: unknown;
}

export interface Setup {
  /** The argument of `demarc()`. Without it the app has no `demarc()` and no `problemHandler()`. */
  options?: Omit<onExpress.DemarcOptions, 'context'> & { context?: (request: any) => any };
  /** False leaves out the form, multipart and cookie parsers. */
  parsers?: boolean;
  /** False leaves out Express's JSON parser. */
  json?: boolean;
  /** The app's query parser, or false for none. */
  queryParser?: ((text: string) => any) | false;
  /** The parsers' limit on a body, and on each file. */
  bodyLimit?: number;
  /** The app's own error handler, which gives the status and body of its answer. */
  onError?: (error: any) => [number, unknown];
  /** Gets the framework's own app before the routes are added. */
  prepare?: (app: any) => unknown;
}

/** One framework version, behind an interface that tests can share. */
export interface Platform {
  name: 'Express 4' | 'Express 5' | 'Fastify 5';
  isExpress: boolean;
  validate: (...args: any[]) => unknown;
  route: (spec: any, handler: (input: any) => unknown) => unknown;
  getOpenApi: (app: any) => Promise<any>;
  /** Starts an app on 127.0.0.1. It is stopped after the test. */
  serve(routes: Route | Route[], setup?: Setup): Promise<Client>;
  /** What the apps of this test logged as errors. */
  logged: unknown[];
  /** The messages of what they logged as warnings, or gave to `process.emitWarning`. */
  warned: string[];
}

/** Answers with `valid`. */
export const echo: Handler = (request) => request.valid;

const running: Server[] = [];

/** Listens with an app that a test built itself. Call {@link stopServers} after the test. */
export async function listen(app: any): Promise<Client> {
  if (typeof app !== 'function') await app.ready();
  const server: Server = (typeof app === 'function' ? app : app.server).listen(0, '127.0.0.1');
  running.push(server);
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return Object.assign(supertest(url), { url });
}

export function stopServers(): void {
  for (const server of running.splice(0)) server.close().closeAllConnections();
}

function expressPlatform(name: Platform['name'], express: typeof express5): Platform {
  return {
    name,
    isExpress: true,
    validate: onExpress.validate,
    route: onExpress.route,
    getOpenApi: onExpress.getOpenApi,
    logged: [],
    warned: [],
    async serve(
      routes,
      { options, json = true, parsers = true, queryParser, bodyLimit = 2 ** 20, onError, prepare } = {},
    ) {
      const app: any = express().set('env', 'test');
      if (queryParser !== undefined) app.set('query parser', queryParser);
      if (json) app.use(express.json({ limit: bodyLimit, type: ['application/json', 'application/*+json'] }));
      if (parsers) {
        app.use(express.urlencoded({ extended: false, limit: bodyLimit }), cookieParser());
        app.use(multer({ limits: { fileSize: bodyLimit } }).any());
      }
      if (options) app.use(onExpress.demarc(options));
      await prepare?.(app);
      for (const { on, use = [], handler = echo, route } of [routes].flat()) {
        const [method = '', path] = on.split(' ');
        app[method.toLowerCase()](
          path,
          use,
          route ??
            ((request: any, response: any, next: any) => {
              (async () => {
                const value = await handler(request, response);
                if (value !== undefined && value !== response) response.json(value);
              })().catch(next);
            }),
        );
      }
      if (options) app.use(onExpress.problemHandler());
      if (onError) {
        app.use((error: unknown, _request: unknown, response: any, _next: unknown) => {
          const [status, body] = onError(error);
          response.status(status).json(body);
        });
      }
      return listen(app);
    },
  };
}

const fastifyPlatform: Platform = {
  name: 'Fastify 5',
  isExpress: false,
  validate: onFastify.validate,
  route: onFastify.route,
  getOpenApi: onFastify.getOpenApi,
  logged: [],
  warned: [],
  async serve(routes, { options, parsers = true, queryParser, bodyLimit = 2 ** 20, onError, prepare } = {}) {
    const app: any = Fastify({
      bodyLimit,
      logger: {
        level: 'warn',
        stream: {
          write(line) {
            const { level, err, msg } = JSON.parse(line);
            if (level >= 50) fastifyPlatform.logged.push(err);
            else fastifyPlatform.warned.push(msg);
          },
        },
      },
      routerOptions: queryParser === undefined ? {} : { querystringParser: queryParser || (() => ({})) },
    });
    app.addContentTypeParser(
      /^application\/[^;]+\+json/,
      { parseAs: 'string' },
      app.getDefaultJsonParser('error', 'error'),
    );
    if (parsers) await app.register(formbody).register(multipart).register(cookie);
    if (options) await app.register(onFastify.demarc, options);
    if (onError) {
      app.setErrorHandler((error: unknown, _request: unknown, reply: any) => {
        const [status, body] = onError(error);
        reply.status(status).send(body);
      });
    }
    await prepare?.(app);
    for (const { on, use, handler = echo, route } of [routes].flat()) {
      const [method, url] = on.split(' ');
      app[method!.toLowerCase()](url, { preValidation: use }, route ?? handler);
    }
    return listen(app);
  },
};

export const platforms = [
  expressPlatform('Express 4', express4),
  expressPlatform('Express 5', express5),
  fastifyPlatform,
];

/** Runs a suite on Express 4, Express 5 and Fastify 5. */
export function onEveryFramework(title: string, suite: (platform: Platform) => void): void {
  for (const platform of platforms) {
    describe(`${title}, on ${platform.name}`, () => {
      const { error } = console;
      const { emitWarning } = process;
      beforeEach(() => {
        platform.logged.length = platform.warned.length = 0;
        process.emitWarning = (warning: any) => void platform.warned.push(warning.message ?? warning);
        console.error = (...args) => platform.logged.push(args.at(-1));
      });
      afterEach(() => {
        console.error = error;
        process.emitWarning = emitWarning;
        stopServers();
      });
      suite(platform);
    });
  }
}

/** A problem in short: its status, then `'body /email format'` for each error. */
export function issuesOf({ status, body }: { status: number; body: any }): (number | string)[] {
  return [status, ...(body.errors ?? []).map((error: any) => `${error.in} ${error.pointer} ${error.code}`)];
}
