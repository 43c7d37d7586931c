import { expect } from 'chai';
import { Field } from 'demarc';
import * as onExpress from 'demarc/express';
import { info, operationsOf } from '../documentation/sites.js';
import { express4, express5, listen, onEveryFramework, stopServers } from '../harness.js';

class Paging {
  @Field({ type: 'integer' }) page!: number;
}

/** Keeps nothing of what it wraps. */
const opaque = (inner: any) =>
  function (this: unknown, request: unknown, response: unknown, next: unknown) {
    return inner.call(this, request, response, next);
  };
const withMembers = (inner: any) => Object.assign(opaque(inner), inner);

function listening() {
  const reports: string[] = [];
  const onUndocumented = (error: Error) => void reports.push(error.message);
  return { reports, options: { openapi: { info, onUndocumented } } };
}

onEveryFramework('a validator in a wrapper', ({ serve, validate, route, warned }) => {
  const routesIn = (wrap: (inner: unknown) => unknown) => [
    { on: 'GET /a', use: wrap(validate({ query: Paging })) },
    { on: 'GET /b', route: wrap(route({ query: Paging }, ({ query }) => ({ query }))) },
    { on: 'GET /c', use: [validate({ summary: 'Seen' }), wrap(validate({ query: Paging }))] },
  ];

  it('is reported when it first runs, if the wrapper hides it', async () => {
    const { reports, options } = listening();
    const api = await serve(routesIn(opaque), { options });
    for (const path of ['/a', '/a', '/b', '/c'])
      expect((await api.get(`${path}?page=2`)).body).to.eql({ query: { page: 2 } });
    await api.head('/a?page=2');
    expect(reports.map((text) => /GET \/\w/.exec(text)?.[0])).to.eql(['GET /a', 'GET /b', 'GET /c']);
    expect(reports[0]).to.include('DEMARC_UNDOCUMENTED_ROUTE').and.include('Object.assign(wrapper, wrapped)');
  });

  it('is documented if the wrapper has its members, as the report advises', async () => {
    const { reports, options } = listening();
    const api = await serve(routesIn(withMembers), { options });
    const { paths } = (await api.get('/openapi.json')).body;
    for (const path of ['/a', '/b', '/c']) {
      await api.get(`${path}?page=2`).expect(200);
      await api.head(`${path}?page=2`).expect(200);
      expect(paths[path].get.parameters[0].name).to.equal('page');
    }
    expect(reports).to.eql([]);
  });

  it('is not reported on a hidden route, or in an app without documents', async () => {
    const { reports, options } = listening();
    await (
      await serve({ on: 'GET /', use: opaque(validate({ hidden: true })) }, { options })
    )
      .get('/')
      .expect(200);
    await (await serve({ on: 'GET /', use: opaque(validate({})) }, { options: {} })).get('/').expect(200);
    expect([...reports, ...warned]).to.eql([]);
  });

  it('lets the request through where onUndocumented throws', async () => {
    const onUndocumented = (error: Error) => {
      throw error;
    };
    const api = await serve(routesIn(opaque), { options: { openapi: { info, onUndocumented } } });
    await api.get('/a?page=2').expect(200);
    expect(warned).to.have.length(1);
  });
});

for (const [name, express] of [
  ['Express 4', express4],
  ['Express 5', express5],
] as const) {
  describe(`a wrapper round a part of an app, on ${name}`, () => {
    afterEach(stopServers);
    const answer = (_: unknown, response: any) => void response.json({});

    for (const [part, make] of [
      ['router', () => express.Router()],
      ['sub-app', () => express()],
    ] as [string, () => any][]) {
      const open = async (wrap: (inner: unknown) => any) => {
        const { reports, options } = listening();
        const inner = make();
        const app = express().use(onExpress.demarc(options), express.Router().use('/in', wrap(inner)));
        inner.get('/a', onExpress.validate({}), answer);
        await (await listen(app)).get('/in/a').expect(200);
        return { reports, operations: operationsOf(await onExpress.getOpenApi(app)) };
      };

      it(`has the routes of a ${part} that it hides reported`, async () => {
        const { reports } = await open(opaque);
        expect(reports).to.have.length(1);
        expect(reports[0]).to.include('GET /in/a is left out');
      });

      it(`has those of a ${part} documented if it has its members`, async () => {
        expect(await open(withMembers)).to.eql({ reports: [], operations: ['GET /in/a'] });
      });
    }

    it('leaves a hidden demarc() serving and reporting, and getOpenApi names the remedy', async () => {
      const { reports, options } = listening();
      const app = express().use(opaque(onExpress.demarc(options)));
      app.get('/a', onExpress.validate({}), answer).get('/b', opaque(onExpress.validate({})), answer);
      const api = await listen(app);
      expect(operationsOf((await api.get('/openapi.json')).body)).to.eql(['GET /a']);
      await api.get('/a').expect(200);
      await api.get('/b').expect(200);
      expect(reports.map((text) => /GET \/\w/.exec(text)?.[0])).to.eql(['GET /b']);
      expect(await onExpress.getOpenApi(app).catch(String)).to.include('Object.assign(wrapper, wrapped)');
    });
  });
}
