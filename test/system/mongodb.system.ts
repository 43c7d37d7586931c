import { expect } from 'chai';
import { Field, view } from 'demarc';
import { Exists, mongooseStore, Unique, type Store } from 'demarc/rules';
import { Mongoose, Schema } from 'mongoose';
import { describeStore, issuesFor } from '../catalog/database/store-contract.js';
import { sent } from '../core/project/through.js';
import { startMongo } from './mongodb-server.js';

describe('Mongoose on MongoDB', function () {
  this.timeout(120_000);
  const mongoose = new Mongoose({ sanitizeFilter: true });
  let stop: (() => Promise<void>) | undefined;

  before(async () => {
    const server = await startMongo();
    stop = server.stop;
    await mongoose.connect(server.url, { monitorCommands: true });
  });

  after(async () => {
    await mongoose.disconnect();
    await stop?.();
  });

  async function subjectOver(name: string, schema: Schema<any>) {
    const model = mongoose.model(name, schema.set('strictQuery', true));
    await model.init();
    let finds = 0;
    mongoose.connection.getClient().on('commandStarted', ({ command }) => {
      if (command.find === model.collection.name) finds++;
    });
    return {
      store: mongooseStore(model),
      insert: (rows: object[]) => model.insertMany(rows),
      sent: () => finds,
      bare: [model],
    };
  }

  describeStore('mongooseStore', 'on MongoDB', () =>
    subjectOver(
      'Player',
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
    let subject: Awaited<ReturnType<typeof subjectOver>>;
    let store: Store;
    const missing = (column: string, values: unknown[]) =>
      issuesFor(Exists(store, { column, each: true }), values);

    before(async () => {
      subject = await subjectOver('Document', schema);
      store = subject.store;
      await subject.insert([
        { _id: ada, name: 'Ada', tags: ['a', 'b'], address: { city: 'Oslo' }, owner: other, deleted: false },
        { _id: gone, name: 'Gone', deleted: true },
      ]);
    });

    it('reads id as _id, and text that is no ObjectId as no document', async () => {
      const before = subject.sent();
      expect(await missing('id', [ada, other, 'nonsense'])).to.eql(['/value/1 exists', '/value/2 exists']);
      expect(subject.sent() - before).to.equal(2);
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

  it('sends what a query returns, lean or not, without the hidden paths of a populated document', async () => {
    class Seller {
      @Field({ type: 'string' }) name!: string;
    }
    class Offer {
      @Field({ type: 'string' }) price!: string;
      @Field({ type: 'string' }) reads!: string;
      @Field({ type: 'string' }) key!: string;
      @Field({ type: 'string' }) cover!: string;
      @Field({ type: 'string', format: 'date-time' }) day!: string;
      @Field(() => Seller) seller!: Seller;
    }
    const Sellers = mongoose.model('Seller', new Schema({ name: String, password: String }));
    const paths = { price: 'Decimal128', reads: BigInt, key: 'UUID', cover: Buffer, day: Date, cost: Number };
    const Offers = mongoose.model(
      'Offer',
      new Schema({ ...paths, seller: { type: 'ObjectId', ref: 'Seller' } }),
    );
    const texts = {
      price: '10.50',
      reads: '9007199254740993',
      key: '0b9f3a52-6f1d-4c55-9d0e-3f6a1c2b7e41',
      day: '2024-02-29T12:00:00.000Z',
    };
    const seller = await Sellers.create({ name: 'Ada', password: 'S3CRET' });
    await Offers.create({ ...texts, cover: Buffer.from('hi'), cost: 3, seller });

    const query = () => Offers.findOne().populate('seller');
    for (const offer of [await query(), await query().lean()])
      expect(await sent(view(Offer), offer)).to.eql([{ ...texts, cover: 'aGk=', seller: { name: 'Ada' } }]);
  });
});
