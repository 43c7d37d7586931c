import { expect } from 'chai';
import { EntitySchema, type Repository } from 'typeorm';
import { typeormStore, type Store } from 'demarc/rules';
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
  let repository: Repository<Member>;
  let store: Store;

  before(async function () {
    this.timeout(90_000);
    repository = (await dataSourceOf(Members)).getRepository(Members);
    store = typeormStore(repository);
    await repository.insert([
      { id: 1, name: 'Ada', teamId: 7, code: 'a' },
      { id: 4, name: 'Gone', deletedAt: new Date(0) },
    ]);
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
});
