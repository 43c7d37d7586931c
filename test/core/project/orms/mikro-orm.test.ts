import { Collection, EntitySchema, MikroORM } from '@mikro-orm/postgresql';
import { expect } from 'chai';
import { view } from 'demarc';
import { sent, useZone } from '../through.js';
import { ada, Author, notes, sentAda, sentNotes, SignedPost, Writer } from './blog.js';
import { pgOptions } from './pg-client.js';

class MikroAuthor {
  declare name: string;
  posts = new Collection(this);
  get initial() {
    return this.name[0];
  }
}
class MikroPost {}

const id = { type: 'integer', primary: true } as const;
const entities = [
  new EntitySchema<any>({
    class: MikroAuthor,
    properties: {
      id,
      name: { type: 'text' },
      password: { type: 'text' },
      posts: { kind: '1:m', entity: () => MikroPost, mappedBy: 'author' },
    },
  }),
  new EntitySchema<any>({
    class: MikroPost,
    properties: {
      id,
      title: { type: 'text' },
      price: { type: 'decimal', scale: 2 },
      reads: { type: 'bigint' },
      day: { type: 'date' },
      cover: { type: 'blob' },
      author: { kind: 'm:1', entity: () => MikroAuthor, ref: true },
    },
  }),
];

describe('MikroORM entities', function () {
  this.timeout(120_000);
  useZone('Europe/Berlin');
  let orm: MikroORM;

  before(async () => {
    const { user, database, stream } = await pgOptions();
    orm = await MikroORM.init({
      entities,
      user,
      dbName: database,
      driverOptions: { connection: { stream } },
      pool: { min: 0, max: 1 },
      ensureDatabase: false,
    });
    await orm.schema.execute(await orm.schema.getCreateSchemaSQL({ wrap: false }));
    await orm.em.insert(MikroAuthor, { id: 1, ...ada });
    await orm.em.insert(MikroPost, { id: 1, ...notes, author: 1 });
  });
  after(() => orm.close());

  const load = (entity, ...populate): Promise<any> => orm.em.fork().findOneOrFail(entity, 1, { populate });

  it('leave with their getters, their collections, and their columns as declared', async () => {
    const author = await load(MikroAuthor, 'posts');
    expect(await sent(view(Writer), author)).to.eql([{ ...sentAda, posts: [sentNotes] }]);
  });

  it('keep the getters behind a reference, and lose its hidden columns', async () => {
    const post = await load(MikroPost, 'author');
    expect(await sent(view(SignedPost), post)).to.eql([{ ...sentNotes, author: sentAda }]);
    expect(await sent(view(Author), post.author)).to.eql([sentAda]);
  });

  it('do not pass off a collection that was not loaded as an empty one', async () => {
    expect(await sent(view(Writer), await load(MikroAuthor))).to.eql([
      sentAda,
      '/posts is required, but missing',
    ]);
  });

  it('give only the key of a reference that was not loaded', async () => {
    expect(await sent(view(SignedPost), await load(MikroPost))).to.eql([
      { ...sentNotes, author: 1 },
      '/author is a number, but object is declared',
    ]);
  });
});
