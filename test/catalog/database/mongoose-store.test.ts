import { expect } from 'chai';
import { Exists, mongooseStore, Unique } from 'demarc/rules';
import { find } from 'mingo';
import { Mongoose, Schema } from 'mongoose';
import { describeStore, issuesFor } from './store-contract.js';

// No MongoDB server runs here. Mongoose is real, and so are its casts, setters and hooks. The filters that it
// would send are evaluated by mingo, an implementation of MongoDB's query language over an array.
function modelOver(schema: Schema<any>) {
  const mongoose = new Mongoose({ autoCreate: false, autoIndex: false, sanitizeFilter: true });
  const model = mongoose.model('Player', schema.set('strictQuery', true));
  const documents: object[] = [];
  let sent = 0;
  (model.collection as any).find = (filter: any, { projection, limit }: any) => {
    sent++;
    return { toArray: async () => find(documents, filter, projection).limit(limit).all() };
  };
  return {
    store: mongooseStore(model),
    insert: async (rows: object[]) => documents.push(...rows.map((row) => new model(row).toObject())),
    sent: () => sent,
    bare: [model],
  };
}

describeStore('mongooseStore', 'with mingo standing in for MongoDB', async () =>
  modelOver(
    new Schema({
      id: Number,
      name: String,
      teamId: Number,
      key: { type: String, lowercase: true },
      joinedOn: Date,
    }),
  ),
);

describe('mongooseStore, on what only documents have', () => {
  const [ada, gone, other] = ['a', 'b', 'c'].map((digit) => digit.repeat(24));
  const schema = new Schema({
    name: String,
    tags: [String],
    address: { city: String },
    owner: { type: Schema.Types.ObjectId, set: (id: unknown) => String(id).replace('user_', '') },
    deleted: Boolean,
  }).pre('find', function () {
    this.where({ deleted: false });
  });
  const { store, insert, sent } = modelOver(schema);
  const missing = (column: string, values: unknown[]) =>
    issuesFor(Exists(store, { column, each: true }), values);

  before(() =>
    insert([
      { _id: ada, name: 'Ada', tags: ['a', 'b'], address: { city: 'Oslo' }, owner: other, deleted: false },
      { _id: gone, name: 'Gone', deleted: true },
    ]),
  );

  it('reads id as _id, and text that is no ObjectId as no document', async () => {
    const before = sent();
    expect(await missing('id', [ada, other, 'nonsense'])).to.eql(['/value/1 exists', '/value/2 exists']);
    expect(sent() - before).to.equal(2);
    expect(await missing('id', ['nonsense'])).to.eql(['/value/0 exists']);
    const unless = (id: string) =>
      issuesFor(Unique(store, { column: 'name', except: () => ({ id }) }), 'Ada');
    expect([await unless(ada!), await unless('nonsense')]).to.eql([[], ['/value unique']]);
  });

  it('gives an ObjectId as text', async () => {
    expect(await store.find({ where: { id: ada! }, select: ['owner'] })).to.eql({ owner: other });
  });

  it('runs setters before it decides that a path cannot hold a value', async () => {
    expect(await missing('owner', [`user_${other}`, `user_${ada}`])).to.eql(['/value/1 exists']);
  });

  it('reaches nested paths and the items of a list', async () => {
    expect(await missing('address.city', ['Oslo', 'Rome'])).to.eql(['/value/1 exists']);
    expect(await missing('tags', ['a', 'b', 'a,b'])).to.eql(['/value/2 exists']);
  });

  it("runs the schema's find hooks", async () => {
    expect(await missing('name', ['Ada', 'Gone'])).to.eql(['/value/1 exists']);
  });
});
