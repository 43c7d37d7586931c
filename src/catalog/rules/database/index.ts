export { Exists } from './exists.js';
export type { ExistsOptions, UniqueOptions } from './options.js';
export type { Store, StoreBatchQuery, StoreQuery, StoreSource } from './store.js';
export { drizzleStore } from './stores/drizzle.js';
export { kyselyStore } from './stores/kysely.js';
export { mongooseStore } from './stores/mongoose.js';
export { prismaStore } from './stores/prisma.js';
export { typeormStore, type TypeormStoreOptions } from './stores/typeorm.js';
export { Unique } from './unique.js';
