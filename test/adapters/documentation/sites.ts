import { createRequire } from 'node:module';
import express5 from 'express';
import Fastify from 'fastify';
import supertest from 'supertest';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';

export const express4: typeof express5 = createRequire(__filename)('express4');
export const info = { title: 'Shop', version: '1.0.0' };

/** An app with documentation, whichever its framework. */
export interface Site {
  /** Adds a validated route, under nested routers or prefixes. */
  route(method: 'get' | 'post' | 'all', path: string, spec: object, mounts?: string[]): void;
  document(name?: string): Promise<any>;
  get(path: string, headers?: Record<string, string>): Promise<supertest.Response>;
  /** What `onUndocumented` has heard. */
  reports: string[];
}

type Open = (openapi?: object, options?: object) => Promise<Site>;

function settings(openapi: object = {}, options: object = {}) {
  const reports: string[] = [];
  const onUndocumented = (error: Error) => void reports.push(error.message);
  return { reports, options: { ...options, openapi: { info, onUndocumented, ...openapi } } };
}

const openExpress =
  (express: typeof express5): Open =>
  async (...given) => {
    const { reports, options } = settings(...given);
    const app = express().set('env', 'test').use(onExpress.demarc(options));
    return {
      reports,
      route(method, path, spec, mounts = []) {
        let router: any = app;
        for (const mount of mounts) router.use(mount, (router = express.Router({ mergeParams: true })));
        router[method](path, onExpress.validate(spec), (_: unknown, response: any) => response.json({}));
      },
      document: (name) => onExpress.getOpenApi(app, name),
      get: (path, headers = {}) => supertest(app).get(path).set(headers),
    };
  };

const openFastify: Open = async (...given) => {
  const { reports, options } = settings(...given);
  const app = Fastify();
  await app.register(onFastify.demarc, options);
  return {
    reports,
    route(method, path, spec, mounts = []) {
      const add = (scope: any, [prefix, ...rest]: string[]): void =>
        prefix === undefined
          ? scope[method](path, { preValidation: onFastify.validate(spec) }, async () => ({}))
          : scope.register(async (inner: unknown) => add(inner, rest), { prefix });
      add(app, mounts);
    },
    document: (name) => onFastify.getOpenApi(app, name),
    get: async (path, headers = {}) => {
      await app.ready();
      return supertest(app.server).get(path).set(headers);
    },
  };
};

export const sites = {
  'Express 4': openExpress(express4),
  'Express 5': openExpress(express5),
  Fastify: openFastify,
};

/** A document's operations, as `GET /path`. */
export const operationsOf = (document: any): string[] =>
  Object.entries<object>(document.paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`),
  );
