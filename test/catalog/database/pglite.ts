import { DataSource, type EntitySchema } from 'typeorm';
import { PGliteDriver, getPGliteInstance } from 'typeorm-pglite';

// typeorm-pglite keeps one PGlite for the process, and closes it with any data source. It takes seconds to
// start, so no test destroys its data source: the instance is closed here, after the last test.
let started = false;

after(async () => {
  if (started) await (await getPGliteInstance()).close();
});

/** Starts the shared PGlite, if no test has yet. */
export async function startPGlite(): Promise<unknown> {
  const { driver } = new PGliteDriver();
  started = true;
  await getPGliteInstance();
  return driver;
}

export async function dataSourceOf(...entities: EntitySchema<any>[]): Promise<DataSource> {
  return new DataSource({
    type: 'postgres',
    driver: await startPGlite(),
    entities,
    synchronize: true,
  }).initialize();
}
