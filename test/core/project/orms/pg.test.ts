import { expect } from 'chai';
import { view } from 'demarc';
import { reported, sent, useZone } from '../through.js';
import { Author, Post, sentAda, sentNotes } from './blog.js';
import { pgClient } from './pg-client.js';

describe('rows from pg', function () {
  this.timeout(120_000);
  useZone('Europe/Berlin');
  let client;
  before(async () => void (client = await pgClient()));
  after(() => client.end());

  const rowOf = async (columns: string) => (await client.query(`SELECT ${columns}`)).rows[0];
  const valueOf = async (column: string) => (await rowOf(`${column} AS value`)).value;

  it('leave with their numeric, bigint, date and bytea columns as declared', async () => {
    const row = await rowOf(
      `'Notes' AS title, 10.50 AS price, 42::bigint AS reads, DATE '2024-03-10' AS day, 'hi'::bytea AS cover, 'S3CRET' AS draft`,
    );
    expect([row.price, row.reads, row.day.toISOString()]).to.eql(['10.50', '42', '2024-03-09T23:00:00.000Z']);
    expect(await sent(view(Post), row)).to.eql([sentNotes]);
  });

  it('keep each day of a date list, in summer, in winter and before time zones', async () => {
    const days = ['2024-03-31', '2024-07-01', '2024-10-27', '1815-12-10', '0099-01-01'];
    const schema = { type: 'array', items: { type: 'string', format: 'date' } };
    expect(reported(schema, await valueOf(`'{${days.join()}}'::date[]`))).to.eql([days]);
  });

  it('never have a number rounded to fit', async () => {
    const big = await valueOf('9007199254740993::bigint');
    expect(reported({ type: 'string' }, big)).to.eql(['9007199254740993']);
    expect(reported({ type: 'integer' }, big)).to.eql([
      '9007199254740993',
      '/value is a string that no JSON integer equals exactly',
    ]);
    expect(reported({ type: 'number' }, await valueOf('1 / 3.0'))).to.eql([
      '0.33333333333333333333',
      '/value is a string that no JSON number equals exactly',
    ]);
  });

  it('have a JSON column filtered, whether the driver parsed it or not', async () => {
    const json = `'${JSON.stringify({ ...sentAda, password: 'S3CRET' })}'`;
    for (const type of ['json', 'jsonb', 'text'])
      expect(
        reported(() => Author, await valueOf(`${json}::${type}`)),
        type,
      ).to.eql([sentAda]);
    const authors = { type: 'array', items: () => Author };
    expect(reported(authors, await valueOf(`ARRAY[${json}]`))).to.eql([[sentAda]]);
  });

  it('are refused where whole rows come as text or as bytes', async () => {
    const row = await valueOf(`ROW(1, 'Ada', 'S3CRET')`);
    expect(row).to.equal('(1,Ada,S3CRET)');
    expect(() => view(Author).project(row)).to.throw(/DEMARC_CANNOT_PROJECT/);
    for (const column of [`ARRAY[ROW(1, 'Ada', 'S3CRET')]`, `'[{"password":"S3CRET"}]'::bytea`]) {
      const rows = await valueOf(column);
      expect(() => view(Author).array().project(rows), column).to.throw(/DEMARC_CANNOT_PROJECT/);
    }
  });
});
