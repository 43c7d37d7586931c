// The CommonJS types would offer an importer named exports that Node cannot find.
export { default } from './index.js';
