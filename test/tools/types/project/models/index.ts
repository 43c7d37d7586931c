export { default as Address } from './address.js';
export { User as Account } from './other.js';
export * from './user.js';
