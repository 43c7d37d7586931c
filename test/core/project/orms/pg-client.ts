import { Duplex } from 'node:stream';
import pg from 'pg';
import { getPGliteInstance } from 'typeorm-pglite';
import { startPGlite } from '../../../catalog/database/pglite.js';

const TERMINATE = 'X'.charCodeAt(0);

/** Carries Postgres's wire protocol to the shared PGlite, in place of a socket. */
class Wire extends Duplex {
  setNoDelay() {}
  connect() {
    process.nextTick(() => this.emit('connect'));
  }
  override _read() {}
  override _write(message: Buffer, _, done) {
    // The one session serves every test.
    if (message[0] === TERMINATE) return this.destroy();
    getPGliteInstance()
      .then((db) => db.execProtocolRaw(message))
      .then((reply) => {
        this.push(Buffer.from(reply));
        done();
      }, done);
  }
}

/** Options that connect pg, and so any ORM on it, to the shared PGlite. It has one session, so open one client at a time. */
export async function pgOptions() {
  await startPGlite();
  return { user: 'postgres', database: 'postgres', stream: () => new Wire() };
}

export async function pgClient(): Promise<pg.Client> {
  const client = new pg.Client(await pgOptions());
  await client.connect();
  return client;
}
