import type { SchemaNode } from './node.js';
import { anyWithin } from './subschemas.js';

export type Condition = SchemaNode & { readonly if: SchemaNode };

/** Whether a value in the handler or in a response can differ from the one on the wire. */
export const converts = anyWithin(
  (node) => node.$model ?? node.$date ?? node.$file ?? node.$codec ?? node.$choice,
);

export const clausesOf = (part: SchemaNode): SchemaNode[] => [part.then ?? [], part.else ?? []].flat();

/** Any other `if` only adds constraints, which are the validator's business alone. */
export const isCondition = (part: SchemaNode): part is Condition =>
  part.if !== undefined && clausesOf(part).some(converts);
