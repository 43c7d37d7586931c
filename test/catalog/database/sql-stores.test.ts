import { expect } from 'chai';
import { drizzleStore, kyselyStore, mongooseStore, prismaStore, Unique } from 'demarc/rules';
import { sql } from 'drizzle-orm';
import { date, pgTable, timestamp } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import { getPGliteInstance } from 'typeorm-pglite';
import { startPGlite } from './pglite.js';
import { drizzleSubject, kyselySubject, typeormSubject } from './sql-subjects.js';
import { describeStore, issuesFor } from './store-contract.js';

async function pglite(): Promise<any> {
  await startPGlite();
  return getPGliteInstance();
}

describeStore('typeormStore', 'on PGlite', async () => typeormSubject({ driver: await startPGlite() }));

describeStore('drizzleStore', 'on PGlite', async () => {
  const client = await pglite();
  return drizzleSubject((config) => drizzle({ client, ...config }));
});

describeStore('kyselyStore', 'on PGlite', async () => {
  const client = await pglite();
  const query = (text: string, values?: unknown[]) => client.query(text, values);
  return kyselySubject({ query, connect: async () => ({ query, release() {} }) });
});

describe('drizzleStore', () => {
  it('takes a Date for a column in string mode, and text for one in date mode', async function () {
    this.timeout(90_000);
    const events = pgTable('events', { day: date(), at: timestamp({ withTimezone: true }) });
    const db = drizzle({ client: await pglite() });
    await db.execute('CREATE TABLE events (day date, at timestamptz)');
    await db.insert(events).values({ day: '2024-02-29', at: new Date('2024-02-29T10:00:00Z') });
    const taken = (column: string, values: unknown[]) =>
      issuesFor(Unique(drizzleStore(db, events, sql), { column, each: true }), values);
    expect(await taken('day', [new Date('2024-02-29'), new Date('2024-03-01')])).to.eql(['/value/0 unique']);
    expect(await taken('at', ['2024-02-29T11:00:00+01:00', '2024-02-29T11:00:00Z'])).to.eql([
      '/value/0 unique',
    ]);
  });
});

describe('A store over something that does not exist yet', () => {
  for (const makeStore of [drizzleStore, kyselyStore, mongooseStore, prismaStore]) {
    it(`says what ${makeStore.name} takes`, () => {
      expect(makeStore).to.throw(`DEMARC_BAD_OPTION: ${makeStore.name}() takes a`);
    });
  }
});
