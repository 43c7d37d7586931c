import { expect } from 'chai';
import { union, view } from 'demarc';
import pg from 'pg';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { sent, useZone } from '../through.js';
import { ada, Author, notes, sentAda, sentNotes, SignedPost, Writer } from './blog.js';
import { pgOptions } from './pg-client.js';

class AuthorRow extends Model {
  get initial() {
    return (this as any).name[0];
  }
}
class PostRow extends Model {}

describe('Sequelize instances', function () {
  this.timeout(120_000);
  useZone('Europe/Berlin');
  let sequelize: Sequelize;

  before(async () => {
    const { user, database, stream } = await pgOptions();
    sequelize = new Sequelize(database, user, '', {
      dialect: 'postgres',
      dialectModule: pg,
      dialectOptions: { stream },
      // Its default would set the time zone of the session that all tests share.
      keepDefaultTimezone: true,
      pool: { max: 1 },
      logging: false,
    });
    const { TEXT, DECIMAL, BIGINT, DATEONLY, BLOB } = DataTypes;
    AuthorRow.init({ name: TEXT, password: TEXT }, { sequelize, modelName: 'sequelize_author' });
    PostRow.init(
      { title: TEXT, price: DECIMAL(8, 2), reads: BIGINT, day: DATEONLY, cover: BLOB },
      { sequelize, modelName: 'sequelize_post' },
    );
    AuthorRow.hasMany(PostRow, { as: 'posts', foreignKey: 'authorId' });
    PostRow.belongsTo(AuthorRow, { as: 'author', foreignKey: 'authorId' });
    await sequelize.sync();
    await AuthorRow.create({ ...ada, posts: [notes] }, { include: 'posts' });
  });
  after(() => sequelize.close());

  it('leave with their getters, and their columns as declared', async () => {
    const authors = await AuthorRow.findAll({ include: 'posts' });
    expect(await sent(view(Writer).array(), authors)).to.eql([[{ ...sentAda, posts: [sentNotes] }]]);
  });

  it('keep the getters of an included association, and lose its hidden columns', async () => {
    const post = await PostRow.findOne({ include: 'author' });
    expect(await sent(view(SignedPost), post)).to.eql([{ ...sentNotes, author: sentAda }]);
  });

  it('are reported when an association was not included', async () => {
    expect(await sent(view(Writer), await AuthorRow.findOne())).to.eql([
      sentAda,
      '/posts is required, but missing',
    ]);
  });

  it('keep a hidden column from the free-form branch of a union', async () => {
    const [body] = await sent(union([Author, view({ type: 'object' })]), await AuthorRow.findOne());
    expect(Object.keys(body)).to.have.members(['id', 'name', 'createdAt', 'updatedAt']);
  });
});
