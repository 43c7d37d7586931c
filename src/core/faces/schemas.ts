// A view as a schema: its resolved nodes, their layout, and JSON Schema written from them.

export { FORMATS } from '../engine/formats/index.js';
export { isBigInt } from '../model/codec.js';
export { valuesOf } from '../schema/json-types.js';
export { isAnnotation, KEYWORDS } from '../schema/keywords.js';
export { alternativesOf, holdsFile, layoutsIn } from '../schema/layout-graph.js';
export { layoutOf, type Layout, type Slot } from '../schema/layout.js';
export type { NodeChoice, ResolvedField, ResolvedModel, SchemaNode } from '../schema/node.js';
export type { Side } from '../schema/loosening.js';
export type { ResolveOptions } from '../schema/resolve/resolve-view.js';
export { APPLICATORS, mapSubschemas } from '../schema/subschemas.js';
export { fieldsIn, textShapeOf, type TextField } from '../schema/text-fields.js';
export { writeSchema } from '../schema/write/write-schema.js';
export { isMergePatch, isOptional, nameOf, nodeOf } from '../views/inspect.js';
export { isView, toView } from '../views/view.js';
export { isReadOnly } from '../schema/resolve/derived-field.js';
