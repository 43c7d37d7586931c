import { expect } from 'chai';
import { Field, Sanitize } from 'demarc';
import { holding } from '../../../core/models.js';
import { issuesOf, onEveryFramework } from '../../harness.js';

onEveryFramework('odd input', ({ serve, validate }) => {
  it('gets its long key shortened between characters, never within one', async () => {
    const api = await serve({ on: 'POST /', use: validate(holding(true)) });
    const answer = await api.post('/').send({ value: 1, [`${'k'.repeat(99)}😀😀`]: 1 });
    expect(issuesOf(answer)).to.eql([400, `body /${'k'.repeat(99)}… additionalProperties`]);
  });

  it('stays text in a cookie that only starts as JSON does', async () => {
    const api = await serve({ on: 'GET /', use: validate({ cookies: holding({ type: 'string' }) }) });
    expect((await api.get('/').set('Cookie', 'value=j:{oops')).body).to.eql({
      cookies: { value: 'j:{oops' },
    });
  });

  it('is a type issue in a query that holds broken JSON', async () => {
    const query = holding(() => holding({ type: 'integer' }));
    const api = await serve({ on: 'GET /', use: validate({ query }) });
    expect(issuesOf(await api.get('/').query({ value: '{"value":' }))).to.eql([400, 'query /value type']);
  });

  it("is the server's fault when it makes a sanitizer throw, whatever status the error has", async () => {
    class Note {
      @Field({ type: 'string' })
      @Sanitize(() => {
        throw Object.assign(new Error('Not found'), { status: 404 });
      })
      text!: string;
    }
    const api = await serve({ on: 'POST /', use: validate(Note) });
    expect((await api.post('/').send({ text: 'a' })).status).to.equal(500);
  });
});
