import { expect } from 'chai';
import { Field, Model } from 'demarc';
import { buildOpenApi } from 'demarc/openapi';

const info = { title: 'Shop', version: '1.0.0' };

describe('a document of classes with short names', () => {
  it('reports a name that a minifier has made', () => {
    class e {
      @Field({ type: 'string' }) text!: string;
    }
    expect(() => buildOpenApi({ info, routes: [], models: [e] })).to.throw('DEMARC_MINIFIED_NAMES');
  });

  it("accepts a name from @Model, and a person's short name", () => {
    @Model({ name: 'entry' })
    class e {
      @Field({ type: 'string' }) text!: string;
    }
    class Id extends e {}
    const { components } = buildOpenApi({ info, routes: [], models: [e, Id] });
    expect(components?.schemas).to.have.all.keys('entry', 'Id');
  });
});
