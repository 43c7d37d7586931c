import { expect } from 'chai';
import { Exists, prismaStore, Unique } from 'demarc/rules';
import { drizzle } from 'drizzle-orm/node-postgres';
import { Pool } from 'pg';
import type { DataSource } from 'typeorm';
import { drizzleSubject, kyselySubject, tableSql, typeormSubject } from '../catalog/database/sql-subjects.js';
import { describeStore, issuesFor } from '../catalog/database/store-contract.js';
import { prismaClientOf } from './database-prisma.js';
import { DatabaseServer } from './database-server.js';

const MODELS = `
model Player {
  id       Int       @id
  name     String
  teamId   Int?      @map("team_id")
  key      String?   @db.Uuid
  joinedOn DateTime? @map("joined_on") @db.Date
  @@map("prisma_players")
}
model Price {
  id     BigInt   @id
  amount Decimal
  day    DateTime @db.Date
  @@map("prices")
}`;

describe('The stores', function () {
  this.timeout(120_000);
  let postgres: DatabaseServer;
  let pool: Pool;
  let dataSource: DataSource | undefined;
  let prisma: any;

  before(async () => {
    postgres = await DatabaseServer.create();
    pool = new Pool({ connectionString: postgres.urlOf('postgres') });
    prisma = prismaClientOf(MODELS, pool);
  });

  after(async () => {
    await prisma?.$disconnect();
    await Promise.all([pool?.end(), dataSource?.destroy()]);
    postgres?.remove();
  });

  describeStore('typeormStore', 'on Postgres', async () => {
    const subject = await typeormSubject({ url: postgres.urlOf('postgres') });
    dataSource = subject.dataSource;
    return subject;
  });

  describeStore('drizzleStore', 'on Postgres', () =>
    drizzleSubject((config) => drizzle({ client: pool, ...config })),
  );

  describeStore('kyselyStore', 'on Postgres', () => kyselySubject(pool));

  describeStore('prismaStore', 'on Postgres', async () => {
    let sent = 0;
    prisma.$on('query', () => sent++);
    await pool.query(tableSql('prisma_players'));
    return {
      store: prismaStore(prisma.player),
      insert: (data) => prisma.player.createMany({ data }),
      sent: () => sent,
      bare: [prisma.player, prisma],
    };
  });

  describe("prismaStore, on Prisma's own types and extensions", () => {
    before(async () => {
      await pool.query('CREATE TABLE prices (id bigint PRIMARY KEY, amount numeric, day date)');
      await pool.query("INSERT INTO prices VALUES (9007199254740993, 1.5, '2024-02-29')");
    });

    it('compares a BigInt, a Decimal and a day that are sent as text', async () => {
      const taken = (column: string, values: string[]) =>
        issuesFor(Unique(prismaStore(prisma.price), { column, each: true }), values);
      expect(await taken('id', ['9007199254740993', '9007199254740992'])).to.eql(['/value/0 unique']);
      expect(await taken('amount', ['1.50', '1.51'])).to.eql(['/value/0 unique']);
      expect(await taken('day', ['2024-02-29', '2024-03-01'])).to.eql(['/value/0 unique']);
    });

    it('gives a Decimal as text, which can complete a key', async () => {
      const row = await prismaStore(prisma.price).find({ where: { day: '2024-02-29' }, select: ['amount'] });
      expect(row).to.eql({ amount: '1.5' });
    });

    it("goes through a client's query extensions", async () => {
      const findMany = ({ args, query }: any) => query({ ...args, where: { ...args.where, amount: 2 } });
      const extended = prisma.$extends({ query: { price: { findMany } } });
      const missing = (client: any) =>
        issuesFor(Exists(prismaStore(client.price), { column: 'day' }), '2024-02-29');
      expect([await missing(prisma), await missing(extended)]).to.eql([[], ['/value exists']]);
    });
  });
});
