// What decorators have recorded on classes, and how to record the same without them.

export { classesWithOwnFields, declaredClasses, deriveClass, type Derived } from '../model/registry.js';
export { isAsyncFunction } from '../model/step-arguments.js';
export type { Rule, Sanitizer } from '../model/steps.js';
export type { Defaults, Filled, FilledData } from '../model/types/defaults.js';
export { presenceIn } from '../schema/resolve/groups.js';
export { modelOf } from '../schema/resolve/model.js';
export type { MarkOf } from '../model/types/codec.js';
