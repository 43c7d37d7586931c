import { DataSource, type DataSourceOptions } from 'typeorm';
import { PGliteDriver } from 'typeorm-pglite';
import { Country } from '../models/country.js';
import { Photo } from '../models/photo.js';
import { Tag } from '../models/tag.js';
import { User } from '../models/user.js';

/** The demo's two connections. */
export interface Database {
  main: DataSource;
  /** Holds the countries. */
  directory: DataSource;
}

const COUNTRIES = ['BR', 'CN', 'DE', 'ES', 'FR', 'GB', 'IN', 'JP', 'US'];
const SCHEMA_LOCK = 1;

/** Processes that start together take turns, or each would try to create the same tables. */
async function createTables(source: DataSource): Promise<void> {
  // The lock belongs to a connection, so one is held until the work is done.
  const holder = source.createQueryRunner();
  await holder.query('SELECT pg_advisory_lock($1)', [SCHEMA_LOCK]);
  try {
    await source.synchronize();
  } finally {
    await holder.query('SELECT pg_advisory_unlock($1)', [SCHEMA_LOCK]);
    await holder.release();
  }
}

async function open(url: string | undefined, entities: DataSourceOptions['entities']): Promise<DataSource> {
  const source = new DataSource({
    type: 'postgres',
    ...(url ? { url, connectTimeoutMS: 10_000 } : { driver: new PGliteDriver().driver }),
    entities,
    // Postgres has gen_random_uuid() built in.
    uuidExtension: 'pgcrypto',
    installExtensions: false,
  });
  await createTables(await source.initialize());
  return source;
}

/** Connects to Postgres servers or, without a URL, to a PGlite in memory. */
export async function connect(url?: string, directoryUrl?: string): Promise<Database> {
  const main = await open(url, [User, Photo, Tag]);
  const directory = await open(directoryUrl || url, [Country]);
  const countries = COUNTRIES.map((code) => ({ code }));
  await directory.createQueryBuilder().insert().into(Country).values(countries).orIgnore().execute();
  return { main, directory };
}

export async function disconnect({ main, directory }: Database): Promise<void> {
  await directory.destroy();
  await main.destroy();
}
