import type { DemarcOptions } from 'demarc/express';
import { de, es, fr } from 'demarc/locales';
import { typeormStore, type Store } from 'demarc/rules';
import { Tokens } from './handlers/tokens.js';
import { Country } from './models/country.js';
import { Photo } from './models/photo.js';
import type { stores } from './models/stores.js';
import { Tag } from './models/tag.js';
import { User } from './models/user.js';
import type { Services } from './services.js';

/** Bounds what a parser holds in memory. It is above the model's `maxBytes`, which gives the better message. */
export const uploadLimits = { fileSize: 2_000_000, files: 1, fields: 10 };

/** The options of `demarc`, which are the same on both frameworks. */
export function settingsFor({ database: { main, directory }, tokens }: Services) {
  return {
    openapi: {
      info: { title: 'demarc demo', version: '1.0.0' },
      documents: {
        photos: { tags: ['Photos'], info: { title: 'Photos' } },
        older: { version: '3.0', include: () => true, info: { title: 'demarc demo, in OpenAPI 3.0' } },
        newer: { version: '3.2', include: () => true, info: { title: 'demarc demo, in OpenAPI 3.2' } },
      },
    },
    locales: { de, es, fr },
    // Anything with a `get` method is a container.
    container: new Map<keyof typeof stores | typeof Tokens, Store | Tokens>([
      [Tokens, tokens],
      ['users', typeormStore(main.getRepository(User))],
      ['photos', typeormStore(main.getRepository(Photo))],
      ['tags', typeormStore(main.getRepository(Tag))],
      ['countries', typeormStore(directory.getRepository(Country))],
    ]),
  } satisfies DemarcOptions;
}
