import { expect } from 'chai';
import { Field, view } from 'demarc';
import { defineProblem, guard, NotFound } from 'demarc/http';
import { buildOpenApi } from 'demarc/openapi';
import { onEveryFramework } from '../adapters/harness.js';
import { User } from '../adapters/http/accounts.js';
import { apiKey, bearer, signedIn } from '../adapters/http/guard/callers.js';

const info = { title: 'Shop', version: '1' };
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

function documentOf(spec: object, options: object = {}): any {
  return buildOpenApi({ info, models: [], routes: [{ method: 'GET', path: '/', ...spec }], ...options });
}
const operationOf = (spec: object, options?: object) => documentOf(spec, options).paths['/'].get;

describe("a guard's document", () => {
  it('has its scheme, the requirement and a 401, with nothing more to write', () => {
    const { paths, components } = documentOf({ auth: signedIn });
    expect(components.securitySchemes).to.eql({ bearer });
    expect(paths['/'].get.security).to.eql([{ bearer: [] }]);
    expect(paths['/'].get.responses).to.have.all.keys('2XX', '400', '401');
    expect(paths['/'].get.responses[401]).to.deep.include({
      content: { 'application/problem+json': { schema: ref('UnauthorizedProblem') } },
    });
    expect(paths['/'].get.responses[401].headers).to.have.all.keys('WWW-Authenticate');
  });

  it('has a 403 for scopes and for only', () => {
    for (const auth of [signedIn.scopes('read'), signedIn.only(() => true)]) {
      expect(operationOf({ auth }).responses).to.have.all.keys('2XX', '400', '401', '403');
    }
  });

  it('says which credentials may stand for each other, and which may be left out', () => {
    expect(operationOf({ auth: [signedIn.scopes('a', 'b'), apiKey.optional()] }).security).to.eql([
      { bearer: ['a', 'b'] },
      { key: [] },
      {},
    ]);
  });

  it("joins the guard to a security of the app's own, which may be shared as const", () => {
    const security = [{ own: ['x'] }] as const;
    const operation = operationOf(
      { auth: signedIn, security },
      { securitySchemes: { own: { type: 'oauth2', flows: {} } } },
    );
    expect(operation.security).to.eql([{ own: ['x'], bearer: [] }]);
  });

  it('keeps scopes that OpenAPI 3.0 has no place for in an extension', () => {
    expect(operationOf({ auth: signedIn.scopes('read') }, { version: '3.0' })).to.deep.include({
      security: [{ bearer: [] }],
      'x-security': [{ bearer: ['read'] }],
    });
  });

  it('is an error where one name stands for two schemes', () => {
    const other = guard({ name: 'bearer', scheme: { type: 'http', scheme: 'basic' }, verify: () => true });
    expect(() => documentOf({ auth: [signedIn, other] })).to.throw('DEMARC_NAME_CLASH');
  });
});

describe("a problem's document", () => {
  const Taken = defineProblem({ status: 409, code: 'emailTaken', title: 'Taken', data: view(User, 'id') });
  const Stale = defineProblem({ status: 409, code: 'stale', title: 'Stale' });

  it('is a union that the code tells apart, where several share a status', () => {
    const { paths, components } = documentOf({ errors: [Taken, Stale, Taken] });
    const { description, content } = paths['/'].get.responses[409];
    expect(description).to.equal('Taken; Stale');
    expect(content['application/problem+json'].schema).to.eql({
      oneOf: [ref('EmailTakenProblem'), ref('StaleProblem')],
      discriminator: {
        propertyName: 'code',
        mapping: { emailTaken: ref('EmailTakenProblem').$ref, stale: ref('StaleProblem').$ref },
      },
    });
    expect(components.schemas.EmailTakenProblem.properties.data).to.eql(ref('UserId'));
    expect(components.schemas.EmailTakenProblem.required).to.eql(['type', 'title', 'status', 'code', 'data']);
  });
});

onEveryFramework("an app's document", ({ serve, validate, route, warned }) => {
  const served = async (routes: any, options: object = {}) =>
    (
      await (
        await serve(routes, { options: { openapi: { info }, ...options } })
      )
        .get('/openapi.json')
        .expect(200)
    ).body;

  it('wants the credentials of every guard on a route', async () => {
    const { paths } = await served({
      on: 'GET /',
      use: validate({ auth: apiKey }),
      route: route({ auth: signedIn.optional() }, () => {}),
    });
    expect(paths['/'].get.security).to.eql([{ key: [], bearer: [] }, { key: [] }]);
  });

  it('shows its errorFormat alone', async () => {
    class Errors {
      @Field({ type: 'string' }) reason!: string;
    }
    const made = route({ auth: signedIn, body: view(User, 'id') }, () => {});
    const document = await served(
      { on: 'POST /', route: made },
      { errors: [NotFound], errorFormat: { body: Errors, map: () => ({}) } },
    );
    const { responses } = document.paths['/'].post;
    for (const status of [400, 401, 404, 415])
      expect(responses[status].content).to.eql({ 'application/json': { schema: ref('Errors') } });
    expect(JSON.stringify(document)).not.to.match(/problem/i);
  });

  it('reports a header field named Authorization, and points to guard', async () => {
    class Token {
      @Field({ type: 'string' }, { name: 'Authorization' }) token!: string;
    }
    const { paths } = await served({ on: 'GET /', use: validate({ headers: Token }) });
    expect(paths).to.have.all.keys('/');
    expect(warned).to.have.length(1);
    expect(warned[0]).to.match(/^DEMARC_IGNORED_HEADER: GET \/ .*Use guard\(\)/);
  });
});
