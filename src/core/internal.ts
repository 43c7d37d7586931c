// What the package's other folders need from the core. None of it is published.

export { groupBy } from './data/group-by.js';
export { once, perObject, remember } from './data/memo.js';
export { copyDeep, isObject, isPlainObject, mapValues, readKey, type Dictionary } from './data/objects.js';
export { clip, pascalCase } from './data/words.js';
export { declaredClasses, deriveClass, type Derived, type ModelClass } from './declare/registry.js';
export { isAsyncFunction } from './declare/step-arguments.js';
export type { Rule, Sanitizer } from './declare/steps.js';
export { DemarcError } from './errors/demarc-error.js';
export { checkChoice, checkOptionNames } from './errors/options.js';
export { FORMATS } from './formats/index.js';
export type { Catalog, Finding, Path } from './issues/issue.js';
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
export { runRules } from './rules/run-rules.js';
export { isAnnotation, KEYWORDS } from './schema/keywords.js';
export { alternativesOf, holdsFile, layoutsIn } from './schema/layout-graph.js';
export { layoutOf, type Layout } from './schema/layout.js';
export type { JsonSchema, ResolvedField, ResolvedModel, SchemaNode } from './schema/node.js';
export { APPLICATORS, mapSubschemas } from './schema/subschemas.js';
export type { GroupsOf } from './typing/shape.js';
export { isOptional, nameOf, nodeOf, pipelineOf, projectorOf } from './views/inspect.js';
export { isView, toView } from './views/view.js';
export { writeSchema } from './write/write-schema.js';
