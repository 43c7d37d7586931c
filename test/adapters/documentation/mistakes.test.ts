import swagger from '@fastify/swagger';
import { expect } from 'chai';
import { Field, view } from 'demarc';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import { buildOpenApi } from 'demarc/openapi';
import Fastify from 'fastify';
import { express4, express5, listen, onEveryFramework } from '../harness.js';
import { info, operationsOf, sites } from './sites.js';

class ById {
  @Field({ type: 'integer' }, { requiredIn: ['default'], optionalIn: ['maybe'] }) id!: number;
}

for (const [framework, open] of Object.entries(sites)) {
  describe(`Mistakes in the routes of ${framework}`, () => {
    async function reportsOf(...routes: [path: string, spec: object, mounts?: string[]][]) {
      const site = await open();
      for (const route of routes) site.route('get', ...route);
      expect(operationsOf(await site.document())).to.have.length(routes.length);
      return site.reports;
    }

    it('include a params view that does not match its path', async () => {
      for (const params of [ById, view(ById, 'maybe')]) {
        const reports = await reportsOf(['/users/:userId', { params }]);
        expect(reports).to.have.length(1);
        expect(reports[0]).to.match(
          /UNMATCHED_PARAMS: GET \/users\/{userId}: .* declares "id", but its path gives "userId". Use the same names/,
        );
      }
      expect((await reportsOf(['/users', { params: ById }]))[0]).to.include('gives no parameter');
    });

    it('do not include a view of some parameters, or an optional one that serves many paths', async () => {
      const params = view(ById, 'maybe');
      expect(
        await reportsOf(
          ['/a/:id/:other', { params: ById }],
          ['/b/:id', { params }],
          ['/c/:other', { params }],
          ['/d', { params }],
        ),
      ).to.eql([]);
    });

    it('include a list as contentType', async () => {
      for (const contentType of [['image/png', 'image/gif'], 'image/png, image/gif']) {
        const reports = await reportsOf(['/a', { responses: { 200: { contentType } } }]);
        expect(reports).to.have.length(1);
        expect(reports[0]).to.match(
          /GET \/a: the contentType of the response 200 is a list.*file\({ types }\)/,
        );
      }
      expect(
        await reportsOf(['/a', { responses: { 200: { contentType: 'video/mp4; codecs="a,b"' } } }]),
      ).to.eql([]);
    });

    it('include two paths that make one default operationId, or one that another states', async () => {
      const shared =
        /GET \/user-list and GET \/\S+ would have the same operationId, "getUserList".*an operationId each/;
      expect(String(await reportsOf(['/user-list', {}], ['/user/list', {}]))).to.match(shared);
      expect(String(await reportsOf(['/user-list', {}], ['/x', { operationId: 'getUserList' }]))).to.match(
        shared,
      );
      expect(await reportsOf(['/user-list', {}], ['/user/list', { operationId: 'list' }])).to.eql([]);
    });
  });
}

onEveryFramework('a mistake', ({ name, isExpress, serve, validate, warned }) => {
  it('does not fail the document of an app whose onUndocumented throws', async () => {
    const onUndocumented = (error: Error) => {
      throw error;
    };
    const routes = ['GET /user-list', 'GET /user/list'].map((on) => ({ on, use: validate({}) }));
    await (
      await serve(routes, { options: { openapi: { info, onUndocumented } } })
    )
      .get('/openapi.json')
      .expect(200);
    expect(warned).to.have.length(1);
  });

  it('in the names of params is reported by the first request, in an app without documents', async () => {
    const api = await serve([
      { on: 'GET /users/:userId', use: validate({ params: ById }) },
      { on: 'GET /photos/:id', use: validate({ params: ById }) },
    ]);
    for (const path of ['/users/1', '/users/2', '/photos/x', '/photos/%20']) await api.get(path).expect(400);
    expect(warned).to.have.length(1);
    expect(warned[0]).to.match(
      /GET \/users\/:userId: its params view declares "id", but its path gives "userId"/,
    );
  });

  if (isExpress) {
    it("of a router that cannot see its mount's params names mergeParams", async () => {
      const express = name === 'Express 4' ? express4 : express5;
      const router = express.Router().get('/photos', onExpress.validate({ params: ById }));
      await (await listen(express().use('/users/:id', router))).get('/users/1/photos').expect(400);
      expect(String(warned)).to.include('mergeParams: true');
    });
  }
});

describe('A route of buildOpenApi', () => {
  it('has an unknown key reported, with the keys that it can have', () => {
    const { emitWarning } = process;
    const warned: string[] = [];
    process.emitWarning = (warning: any) => void warned.push(warning.message);
    try {
      const routes: any[] = [
        { method: 'GET', path: '/a', response: { 200: ById } },
        { method: 'POST', path: '/a', status: 201, body: ById, responses: { 201: ById }, tags: ['A'] },
      ];
      buildOpenApi({ info, models: [], routes });
    } finally {
      process.emitWarning = emitWarning;
    }
    expect(warned).to.have.length(1);
    expect(warned[0]).to.match(/GET \/a has the key "response", which the document ignores.* responses,/);
  });
});

describe("@fastify/swagger's document", () => {
  it('has none of the routes of our documents and page', async () => {
    const app = Fastify();
    await app.register(swagger, { openapi: { info } });
    await app.register(onFastify.demarc, { openapi: { info, documents: { admin: { tags: ['Admin'] } } } });
    await app.get('/own', async () => ({})).ready();
    expect(operationsOf(app.swagger())).to.eql(['GET /own']);
  });
});
