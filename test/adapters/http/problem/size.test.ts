import { expect } from 'chai';
import { Field } from 'demarc';
import { onEveryFramework } from '../../harness.js';

const zones = (count: number) => Array.from({ length: count }, (_, index) => `Continent/City_${index}`);

function listOf(values: string[]) {
  class Zones {
    @Field({ type: 'array', items: { enum: values } }) zones!: string[];
  }
  return Zones;
}

onEveryFramework('the size of a problem', ({ serve, validate }) => {
  const rejected = async (values: string[], count: number) =>
    (await serve({ on: 'POST /', use: validate(listOf(values)) }))
      .post('/')
      .send({ zones: Array(count).fill(0) })
      .expect(400);

  it('stays under 64 kB, and its detail says that issues are left out', async () => {
    const { text, body } = await rejected(zones(418), 100);
    expect(Buffer.byteLength(text)).to.be.within(40_000, 64_000);
    expect(body.errors[0].params.allowedValues).to.have.length(418);
    expect(body.detail).to.contain('100').and.contain(`first ${body.errors.length}`);
  });

  it('stays under it where one issue alone is larger, which then lacks its params', async () => {
    const { text, body } = await rejected(zones(5000), 1);
    expect(Buffer.byteLength(text)).to.be.below(2000);
    expect(body.errors[0]).to.deep.include({ pointer: '/zones/0', code: 'enum', params: {} });
  });

  it('leaves a hundred ordinary issues whole', async () => {
    const { body } = await rejected(zones(3), 100);
    expect(body.errors).to.have.length(100);
  });
});
