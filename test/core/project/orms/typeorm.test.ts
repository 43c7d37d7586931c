import assert from 'node:assert/strict';
import { expect } from 'chai';
import { union, view } from 'demarc';
import { EntitySchema, type DataSource } from 'typeorm';
import { dataSourceOf } from '../../../catalog/database/pglite.js';
import { sent, unhandledDuring, useZone } from '../through.js';
import { ada, Author, notes, Post, sentAda, sentNotes, SignedPost, Writer } from './blog.js';

class AuthorRow {
  declare name: string;
  get initial() {
    return this.name[0];
  }
}
class PostRow {}

const id = { type: 'int', primary: true } as const;
const Authors = new EntitySchema<any>({
  name: 'AuthorRow',
  tableName: 'typeorm_author',
  target: AuthorRow,
  columns: { id, name: { type: 'text' }, password: { type: 'text' } },
  relations: { posts: { type: 'one-to-many', target: 'PostRow', inverseSide: 'author', lazy: true } },
});
const Posts = new EntitySchema<any>({
  name: 'PostRow',
  tableName: 'typeorm_post',
  target: PostRow,
  columns: {
    id,
    title: { type: 'text' },
    price: { type: 'decimal' },
    reads: { type: 'bigint' },
    day: { type: 'date' },
    cover: { type: 'bytea' },
  },
  relations: { author: { type: 'many-to-one', target: 'AuthorRow', inverseSide: 'posts', lazy: true } },
});

describe('TypeORM entities', function () {
  this.timeout(120_000);
  useZone('Europe/Berlin');
  let db: DataSource;
  let queries = 0;

  before(async () => {
    db = await dataSourceOf(Authors, Posts);
    await db.manager.insert(Authors, { id: 1, ...ada });
    await db.manager.insert(Posts, { id: 1, ...notes, author: { id: 1 } });
    db.subscribers.push({ beforeQuery: () => void queries++ });
  });

  async function load(entity) {
    const row = await db.manager.findOneByOrFail(entity, { id: 1 });
    queries = 0;
    return row;
  }

  it('have their lazy relations awaited and filtered', async () => {
    expect(await sent(view(Writer), await load(Authors))).to.eql([{ ...sentAda, posts: [sentNotes] }]);
    expect(await sent(view(SignedPost), await load(Posts))).to.eql([{ ...sentNotes, author: sentAda }]);
    expect(queries).to.equal(1);
  });

  it('start no query for a relation that the view lacks', async () => {
    expect(view(Author).project(await load(Authors))).to.eql(sentAda);
    expect(queries).to.equal(0);
  });

  it('start one query for a relation that several branches declare', async () => {
    const either = union([Post, SignedPost, view(SignedPost).partial()]);
    expect(await sent(either, await load(Posts))).to.eql([{ ...sentNotes, author: sentAda }]);
    expect(queries).to.equal(1);
  });

  it('leave no rejection unhandled when the query of a lazy relation fails', async () => {
    const rows = [await load(Authors), await load(Authors), await load(Authors)];
    await db.query('ALTER TABLE typeorm_post RENAME TO typeorm_gone');
    const unhandled = await unhandledDuring(async () => {
      try {
        expect(() => view(Writer).project(rows[0])).to.throw(/cannot filter \/posts: it is a promise/);
        await assert.rejects(sent(view(Writer).array(), rows.slice(1)), /"typeorm_post" does not exist/);
      } finally {
        await db.query('ALTER TABLE typeorm_gone RENAME TO typeorm_post');
      }
    });
    expect([unhandled, queries]).to.eql([[], 5]);
  });
});
