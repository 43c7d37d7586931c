import { expect } from 'chai';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import { onEveryFramework } from '../../harness.js';

onEveryFramework("The other framework's route", ({ serve, isExpress }) => {
  it('fails with the import to use', async () => {
    const { route } = isExpress ? onFastify : onExpress;
    const client = await serve(
      { on: 'GET /', route: route({}, () => 1) },
      { onError: ({ message }) => [500, { message }] },
    );
    const { body } = await client.get('/').expect(500);
    expect(body.message).to.include(`from 'demarc/${isExpress ? 'express' : 'fastify'}'`);
  });
});
