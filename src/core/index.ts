export {
  Check,
  defineRule,
  type NamedRule,
  type RuleDecorator,
  type RuleDefinition,
} from './declare/check.js';
export { Field, Model, type FieldOptions } from './declare/field.js';
export { file, type FileOptions, type FileSchema } from './declare/file.js';
export { GenerateAJV } from './declare/generate-ajv.js';
export type { ModelClass } from './declare/registry.js';
export { defineSanitizer, Sanitize, type NamedSanitizer } from './declare/sanitize.js';
export type {
  RuleFunction,
  RuleInfo,
  RuleOptions,
  RuleReport,
  RuleTools,
  SanitizerFunction,
  SanitizerInfo,
  SanitizerOptions,
} from './declare/steps.js';
export { DemarcError, type ErrorCode } from './errors/demarc-error.js';
export type { Catalog, Issue, Message, MessageValues } from './issues/issue.js';
export { ValidationError } from './issues/validation-error.js';
export { missingMessages, type MissingMessage } from './locales/missing-messages.js';
export type { Container, Limits, ParseOptions } from './pipeline/settings.js';
export { getGroups } from './resolve/groups.js';
export { check, sanitize, type CheckOptions, type SanitizeOptions } from './rules/in-place.js';
export type { JsonSchema } from './schema/node.js';
export type { Data, PartialData } from './typing/data.js';
export type { AnyClassDecorator, AnyFieldDecorator, FieldDecorator } from './typing/decorators.js';
export type { ArrayKeywords, FieldSchema, ModelOptions } from './typing/field-schema.js';
export type { Narrowed } from './typing/narrowed.js';
export type { GroupOf, GroupsOf, Models, Shape } from './typing/shape.js';
export type { DataOf, ParseResult, UnionOptions, View, ViewLike, ViewOptions, Wire } from './typing/view.js';
export { assertValid, isValid } from './views/judge.js';
export { getAJValidator, getSchema, type SchemaOptions } from './views/schema.js';
export { union, view } from './views/view.js';
