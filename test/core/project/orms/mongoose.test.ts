import { expect } from 'chai';
import { union, view } from 'demarc';
import { mongo, Mongoose, Schema, Types } from 'mongoose';
import { modelWith } from '../../models.js';
import { reported, sent } from '../through.js';
import { ada, Author, notes, sentNotes, SignedPost, Writer } from './blog.js';

// A document is the same object whether a server sent its data or not, so none runs here.
const mongoose = new Mongoose({ autoCreate: false, autoIndex: false });
const id = 'a'.repeat(24);
const sentAda = { id, name: 'Ada', initial: 'A' };
const text = { type: 'string' };

function authorSchema(more = {}, options = {}) {
  const schema = new Schema({ name: String, password: String, ...more }, options);
  schema.virtual('initial').get(function () {
    return this.name?.[0];
  });
  return schema;
}

const post = { title: String, price: 'Decimal128', reads: BigInt, day: Date, cover: Buffer };
const Authors = mongoose.model('Author', authorSchema({ posts: [post] }));
const Posts = mongoose.model('Post', new Schema({ ...post, author: { type: 'ObjectId', ref: 'Author' } }));

/** A document of a schema of its own. */
const documentOf = (paths, data, options = {}) =>
  new (mongoose.model(String(new Types.ObjectId()), new Schema(paths, options)))(data);

describe('Mongoose documents', () => {
  it('leave with id, their virtuals, and their subdocuments', async () => {
    const author = Authors.hydrate({ _id: id, ...ada, posts: [notes] });
    expect(await sent(view(Writer), author)).to.eql([{ ...sentAda, posts: [sentNotes] }]);
  });

  it('keep the id and virtuals of a populated document, and lose its hidden paths', async () => {
    const signed = new Posts({ ...notes, author: new Authors({ _id: id, ...ada }) });
    expect(await sent(view(SignedPost), signed)).to.eql([{ ...sentNotes, author: sentAda }]);
  });

  it('give only the id of a reference that was not populated', async () => {
    expect(await sent(view(SignedPost), new Posts({ ...notes, author: id }))).to.eql([
      { ...sentNotes, author: id },
      '/author is a string, but object is declared',
    ]);
  });

  it('keep the virtuals of subdocuments in a list, a map and a nested path', async () => {
    const [one, data] = [authorSchema(), { _id: id, ...ada }];
    const Team = modelWith({
      list: { type: 'array', items: () => Author },
      map: { type: 'object', additionalProperties: () => Author },
      nested: { type: 'object', properties: { lead: () => Author } },
    });
    const team = documentOf(
      { list: [one], map: { type: Map, of: one }, nested: { lead: one } },
      { list: [data], map: { a: data }, nested: { lead: data } },
    );
    expect(await sent(view(Team), team)).to.eql([
      { list: [sentAda], map: { a: sentAda }, nested: { lead: sentAda } },
    ]);
  });

  it('keep them where a transform or a getter changes a value, and send what toJSON gave', async () => {
    const transform = (_, { _id, ...rest }) => ({ ...rest, id: _id, name: '***' });
    const team = documentOf(
      {
        masked: authorSchema({}, { toJSON: { transform } }),
        loud: authorSchema({ name: { type: String, get: (name) => `${name}!` } }),
      },
      { masked: { _id: id, ...ada }, loud: { _id: id, ...ada } },
    );
    expect(await sent(view(modelWith({ masked: () => Author, loud: () => Author })), team)).to.eql([
      { masked: { ...sentAda, name: '***' }, loud: sentAda },
    ]);
  });

  it('send a Decimal128, a Buffer, an ObjectId and a UUID as text, lean or not', async () => {
    const key = '0b9f3a52-6f1d-4c55-9d0e-3f6a1c2b7e41';
    const data = { price: '10.5', cover: Buffer.from('hi'), owner: id, key };
    const document = documentOf({ price: 'Decimal128', cover: Buffer, owner: 'ObjectId', key: 'UUID' }, data);
    const lean = mongo.BSON.deserialize(mongo.BSON.serialize(document.toBSON()));
    const Texts = modelWith({ price: text, cover: text, owner: text, key: text });
    for (const value of [document, lean, document.toObject()])
      expect(await sent(view(Texts), value)).to.eql([{ ...data, cover: 'aGk=' }]);
  });

  it('never have a Decimal128 or a Long rounded', () => {
    const digits = '9007199254740993';
    expect(reported(text, mongo.Long.fromString(digits))).to.eql([digits]);
    expect(reported({ type: 'integer' }, mongo.Long.fromString('42'))).to.eql([42]);
    expect(reported({ type: 'number' }, Types.Decimal128.fromString(digits))).to.eql([
      digits,
      '/value is a string that no JSON number equals exactly',
    ]);
  });

  it('keep a hidden path from the free-form branch of a union', async () => {
    const [body] = await sent(union([Author, view({ type: 'object' })]), new Authors({ _id: id, ...ada }));
    expect(JSON.stringify(body)).to.include('Ada').and.not.to.include('S3CRET');
  });

  it('never send their connection or schema for a field of that name', async () => {
    const anything = { type: 'object' };
    const Shelf = modelWith({ name: text, db: anything, collection: anything, schema: anything });
    expect(await sent(view(Shelf), new Authors(ada))).to.eql([{ name: 'Ada' }]);
  });
});
