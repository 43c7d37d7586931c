import { expect } from 'chai';
import { EntitySchema, type Repository } from 'typeorm';
import { Field, view } from 'demarc';
import { typeormStore, Unique, type Store, type StoreQuery } from 'demarc/rules';
import { dataSourceOf } from './pglite.js';

interface Member {
  id: number;
  name: string;
  teamId: number | null;
  code: string | null;
  deletedAt: Date | null;
}

const Members = new EntitySchema<Member>({
  name: 'Member',
  columns: {
    id: { type: 'int', primary: true },
    name: { type: 'text', name: 'full_name' },
    teamId: { type: 'int', name: 'team_id', nullable: true },
    code: {
      type: 'text',
      nullable: true,
      select: false,
      transformer: { to: (code) => code && `#${code}`, from: (stored) => stored && stored.slice(1) },
    },
    deletedAt: { type: 'timestamptz', nullable: true, deleteDate: true },
  },
});

describe('typeormStore', () => {
  const ODD_NAME = "O'Brien :where0 $1 --";
  let repository: Repository<Member>;
  let store: Store;
  const has = async (where: StoreQuery['where'], except?: StoreQuery['except']) =>
    (await store.find({ where, except, select: [] })) !== undefined;

  before(async function () {
    this.timeout(90_000);
    repository = (await dataSourceOf(Members)).getRepository(Members);
    store = typeormStore(repository);
    await repository.insert([
      { id: 1, name: 'Ada', teamId: 7, code: 'a' },
      { id: 2, name: 'Bob', teamId: null },
      { id: 3, name: ODD_NAME, teamId: 7 },
      { id: 4, name: 'Gone', deletedAt: new Date(0) },
    ]);
  });

  it('finds a row that has all the values, by property name', async () => {
    expect(await has({ name: 'Ada', teamId: 7 })).to.equal(true);
    expect(await has({ name: 'Bob', teamId: 7 })).to.equal(false);
  });

  it('reads null as a null column', async () => {
    expect(await has({ name: 'Bob', teamId: null })).to.equal(true);
    expect(await has({ name: 'Ada', teamId: null })).to.equal(false);
  });

  it('leaves out only a row that has every value of except', async () => {
    expect(await has({ name: 'Ada' }, { id: 1, teamId: 7 })).to.equal(false);
    expect(await has({ name: 'Ada' }, { id: 1, teamId: 8 })).to.equal(true);
    expect(await has({ name: 'Eve' }, { id: 1, teamId: 8 })).to.equal(false);
    expect(await has({ name: 'Bob' }, { teamId: 7 })).to.equal(true);
    expect(await has({ name: 'Bob' }, { teamId: null })).to.equal(false);
  });

  it('keeps quotes, wildcards and placeholders as text', async () => {
    expect(await has({ name: ODD_NAME })).to.equal(true);
    expect(await has({ name: "x' OR '1'='1" })).to.equal(false);
    expect(await has({ name: '%' })).to.equal(false);
  });

  it('refuses a column that the entity lacks', async () => {
    const failure = await has({ 'id = 1 OR name': 'x' }).catch((error) => error);
    expect(failure.code).to.equal('DEMARC_BAD_QUERY');
  });

  it('gives the selected columns, through their transformers', async () => {
    const row = await store.find({ where: { code: 'a' }, select: ['teamId', 'code'] });
    expect(row).to.deep.equal({ teamId: 7, code: 'a' });
  });

  it('counts a soft-deleted row only when asked to', async () => {
    const query = { where: { name: 'Gone' }, select: [] };
    expect(await store.find(query)).to.equal(undefined);
    expect(await typeormStore(repository, { withDeleted: true }).find(query)).to.deep.equal({});
  });

  it('is named in the error for a bare repository', async () => {
    class Named {
      @Unique(repository as any)
      @Field({ type: 'string' })
      name!: string;
    }
    const failure = await view(Named)
      .parseAsync({ name: 'Eve' })
      .catch((error) => error);
    expect(failure.message).to.contain('wrap the repository in typeormStore()');
  });
});
