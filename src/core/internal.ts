// What the package's other folders need from the core. None of it is published.

export { once, perObject, remember } from './data/memo.js';
export {
  copyDeep,
  isObject,
  isPlainObject,
  mapValues,
  readKey,
  writeKey,
  type Dictionary,
} from './data/objects.js';
export { clip, listOf, pascalCase } from './data/words.js';
export type { FileOptions } from './declare/file.js';
export { declaredClasses, deriveClass, type Derived, type ModelClass } from './declare/registry.js';
export { isAsyncFunction } from './declare/step-arguments.js';
export type { Rule, Sanitizer } from './declare/steps.js';
export { DemarcError } from './errors/demarc-error.js';
export { checkChoice, checkOptionNames } from './errors/options.js';
export type { Catalog, Finding, Issue, Path } from './issues/issue.js';
export { ValidationError } from './issues/validation-error.js';
export { reword, say, toIssue, type Messages } from './issues/wording.js';
export { en } from './locales/en.js';
export { isEnglish, lineage, scriptOf, tagOf } from './locales/tags.js';
export type { Outcome, Pipeline } from './pipeline/pipeline.js';
export {
  DEFAULT_LIMITS,
  withLimits,
  type Container,
  type Limits,
  type Settings,
} from './pipeline/settings.js';
export type { Projector } from './project/projector.js';
export { presenceIn } from './resolve/groups.js';
export { modelOf } from './resolve/model.js';
export type { Reading } from './resolve/resolve-view.js';
export { asError, runRules } from './rules/run-rules.js';
export { dispatchOf, type Dispatch } from './schema/dispatch.js';
export { layoutOf, type Layout, type Slot } from './schema/layout.js';
export type { JsonSchema, ResolvedField, ResolvedModel, SchemaNode, UnknownPolicy } from './schema/node.js';
export { nodesReached } from './schema/subschemas.js';
export type { GroupOf, GroupsOf, Shape } from './typing/shape.js';
export type { DataOf, View, ViewLike } from './typing/view.js';
export { isOptional, nameOf, nodeOf, pipelineOf, projectorOf } from './views/inspect.js';
export { isView, toView } from './views/view.js';
export type { Dialect } from './write/dialects.js';
export { writeSchema } from './write/write-schema.js';
export { FORMATS } from './formats/index.js';
export { isAnnotation, KEYWORDS } from './schema/keywords.js';
export { APPLICATORS, mapSubschemas } from './schema/subschemas.js';
