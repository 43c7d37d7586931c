export { Exists } from './exists.js';
export type { ExistsOptions, UniqueOptions } from './options.js';
export type { Store, StoreQuery, StoreSource } from './store.js';
export { typeormStore, type TypeormStoreOptions } from './typeorm-store.js';
export { Unique } from './unique.js';
