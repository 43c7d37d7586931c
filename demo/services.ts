import type { Database } from './database/connect.js';
import { Accounts } from './handlers/accounts.js';
import { Gallery } from './handlers/gallery.js';
import { Tokens } from './handlers/tokens.js';

/** What the routes work with. Every app of one process shares them. */
export interface Services {
  database: Database;
  accounts: Accounts;
  gallery: Gallery;
  tokens: Tokens;
}

/** `secret` signs the tokens. */
export function servicesOf(database: Database, secret: string): Services {
  const { main } = database;
  return {
    database,
    accounts: new Accounts(main),
    gallery: new Gallery(main),
    tokens: new Tokens(main, secret),
  };
}
