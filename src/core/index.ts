export { Check, defineRule, type NamedRule, type RuleDecorator, type RuleDefinition } from './model/check.js';
export { codec } from './model/codec.js';
export type { Codec, Decoded } from './model/types/codec.js';
export { Field, Model } from './model/field.js';
export type { FieldOptions } from './model/types/field-options.js';
export { file, type FileOptions, type FileSchema } from './model/file.js';
export { GenerateAJV } from './model/generate-ajv.js';
export type { ModelClass } from './base/model-class.js';
export { defineSanitizer, Sanitize, type NamedSanitizer } from './model/sanitize.js';
export type {
  RuleFunction,
  RuleInfo,
  RuleOptions,
  RuleReport,
  RuleTools,
  SanitizerFunction,
  SanitizerInfo,
  SanitizerOptions,
} from './model/steps.js';
export { DemarcError, type ErrorCode } from './base/demarc-error.js';
export type { Catalog, Issue, Message, MessageValues } from './messages/issue.js';
export { ValidationError } from './messages/validation-error.js';
export { missingMessages, type MissingMessage } from './messages/missing-messages.js';
export type { Container } from './base/container.js';
export type { Limits } from './base/limits.js';
export type { ParseOptions, ProjectOptions } from './model/types/parse-options.js';
export { getGroups } from './schema/resolve/groups.js';
export { batched, type BatchCall, type BatchItem } from './parse/rules/batched.js';
export { check, sanitize, type CheckOptions, type SanitizeOptions } from './parse/rules/in-place.js';
export type { JsonSchema } from './base/json-schema.js';
export type { Data, PartialData } from './model/types/data.js';
export type { AnyClassDecorator, AnyFieldDecorator, FieldDecorator } from './model/types/decorators.js';
export type { ArrayKeywords, FieldSchema, ModelOptions } from './model/types/view.js';
export type { Current } from './model/types/current.js';
export type { Narrowed } from './model/types/narrowed.js';
export type { GroupOf, GroupsOf, Models, Shape } from './model/types/shape.js';
export type { DataOf, MergePatchView, ParseResult, View, ViewLike, Wire } from './model/types/view.js';
export type { UnionOptions, ViewOptions } from './model/types/view-options.js';
export { choose } from './views/choose.js';
export { assertValid, isValid } from './views/is-valid.js';
export { getAJValidator, getSchema, type SchemaOptions } from './views/schema.js';
export { union, view } from './views/view.js';
