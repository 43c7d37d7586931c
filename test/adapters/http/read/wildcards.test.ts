import { expect } from 'chai';
import { Field } from 'demarc';
import { issuesOf, onEveryFramework } from '../../harness.js';

function paramsNamed(name: string, schema: any = { type: 'string', maxLength: 9 }) {
  class Place {
    @Field(schema, { name }) place!: any;
  }
  return Place;
}

onEveryFramework('a wildcard', ({ name, serve, validate, getOpenApi, warned }) => {
  const [pattern, shown, released] = {
    'Express 4': ['*', 'wildcard', paramsNamed('0')],
    'Express 5': ['*path', 'path', paramsNamed('path', { type: 'array', items: { type: 'string' } })],
    'Fastify 5': ['*', 'wildcard', paramsNamed('*')],
  }[name] as [string, string, unknown];

  async function open(params: unknown) {
    let app;
    const setup = {
      options: { openapi: { info: { title: 'Files', version: '1' } } },
      prepare: (own: any) => void (app = own),
    };
    const api = await serve({ on: `GET /files/${pattern}`, use: validate({ params }) }, setup);
    return { api, parameters: (await getOpenApi(app)).paths[`/files/{${shown}}`].get.parameters };
  }

  it('is a string with its slashes, under the name that the document shows', async () => {
    const { api, parameters } = await open(paramsNamed(shown));
    expect(parameters).to.have.length(1);
    expect(parameters[0]).to.deep.include({ name: shown, schema: { type: 'string', maxLength: 9 } });
    for (const path of ['a/b.txt', 'a%2Fb.txt'])
      expect((await api.get(`/files/${path}`)).body).to.eql({ params: { place: 'a/b.txt' } });
    expect((await api.get('/files/a')).body).to.eql({ params: { place: 'a' } });
    expect(issuesOf(await api.get('/files/a/b/c/d.txt'))).to.eql([400, `params /${shown} maxLength`]);
    expect(warned).to.eql([]);
  });

  it('can also be declared as the router gives it', async () => {
    const { api } = await open(released);
    const place = name === 'Express 5' ? ['a', 'b.txt'] : 'a/b.txt';
    expect((await api.get('/files/a/b.txt')).body).to.eql({ params: { place } });
    expect(warned).to.eql([]);
  });
});
