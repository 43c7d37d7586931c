import names from 'ajv/dist/compile/names.js';

/** The variables of a validator that Ajv generates: `errors`, `vErrors`, `instancePath` and so on. */
export const NAMES = names;

/** Asks only whether a subschema passes: it stops at the first issue and describes none. */
export const WITHOUT_ERRORS = { compositeRule: true, createErrors: false, allErrors: false } as const;
