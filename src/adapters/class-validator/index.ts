export { fromClassValidator, type BridgeOptions } from './bridge.js';
export type { Converter } from './keywords.js';
