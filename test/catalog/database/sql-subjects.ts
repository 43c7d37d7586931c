import { drizzleStore, kyselyStore, typeormStore } from 'demarc/rules';
import { sql } from 'drizzle-orm';
import { Cache } from 'drizzle-orm/cache/core';
import { date, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { CamelCasePlugin, Kysely, PostgresDialect } from 'kysely';
import { DataSource, EntitySchema } from 'typeorm';
import type { Player, Subject } from './store-contract.js';

export const tableSql = (name: string) =>
  `CREATE TABLE ${name} (id int PRIMARY KEY, name text NOT NULL, team_id int, key uuid, joined_on date)`;

/** With every query cached. `connection` says where Postgres is. */
export async function typeormSubject(connection: object): Promise<Subject & { dataSource: DataSource }> {
  const Players = new EntitySchema<Player>({
    name: 'typeorm_players',
    columns: {
      id: { type: 'int', primary: true },
      name: { type: 'text' },
      teamId: { type: 'int', name: 'team_id', nullable: true },
      key: { type: 'uuid', nullable: true },
      joinedOn: { type: 'date', name: 'joined_on', nullable: true },
    },
  });
  let sent = 0;
  const dataSource = await new DataSource({
    type: 'postgres',
    entities: [Players],
    synchronize: true,
    installExtensions: false,
    cache: { alwaysEnabled: true, duration: 600_000 },
    ...connection,
  }).initialize();
  dataSource.subscribers.push({ beforeQuery: () => void sent++ });
  const repository = dataSource.getRepository(Players);
  return {
    dataSource,
    store: typeormStore(repository),
    insert: (players) => repository.insert(players),
    sent: () => sent,
    bare: [repository],
  };
}

/** Caches every query, and hears of no write, as when another process makes it. */
class GlobalCache extends Cache {
  private readonly results = new Map();
  strategy = () => 'all' as const;
  get = async (key: string) => this.results.get(key);
  put = async (key: string, rows: unknown) => void this.results.set(key, rows);
  onMutate = async () => {};
}

/** `connect` is a driver's `drizzle`, given its client. */
export async function drizzleSubject(connect: (config: object) => any): Promise<Subject> {
  const players = pgTable('drizzle_players', {
    id: integer().primaryKey(),
    name: text().notNull(),
    teamId: integer('team_id'),
    key: uuid(),
    joinedOn: date('joined_on', { mode: 'date' }),
  });
  let sent = 0;
  const db = connect({ schema: { players }, cache: new GlobalCache(), logger: { logQuery: () => sent++ } });
  await db.execute(tableSql('drizzle_players'));
  return {
    store: drizzleStore(db, players, sql),
    insert: (rows) => db.insert(players).values(rows),
    sent: () => sent,
    bare: [players, db, db.query.players],
  };
}

export async function kyselySubject(pool: any): Promise<Subject> {
  let sent = 0;
  const db = new Kysely<{ kyselyPlayers: Player }>({
    dialect: new PostgresDialect({ pool }),
    plugins: [new CamelCasePlugin()],
    log: () => void sent++,
  });
  await pool.query(tableSql('kysely_players'));
  return {
    store: kyselyStore(db, 'kyselyPlayers'),
    insert: (rows) => db.insertInto('kyselyPlayers').values(rows).execute(),
    sent: () => sent,
    bare: [db, db.selectFrom('kyselyPlayers')],
  };
}
