import type { JsonSchema, UnknownPolicy } from '../base/json-schema.js';
import type { ModelClass } from '../base/model-class.js';
import type { FileOptions } from '../model/file.js';
import type { FieldTraits } from '../model/registry.js';
import type { Rule, Sanitizer } from '../model/steps.js';
import type { FieldOptions } from '../model/types/field-options.js';
import type { OwnAjv } from '../model/types/own-ajv.js';

/**
 * A resolved subschema: checked JSON Schema 2020-12 with no `nullable`, `example` or thunk left in it.
 * The `$` members carry what JSON Schema cannot say. Every stage reads this one form.
 */
export interface SchemaNode {
  readonly [keyword: string]: unknown;
  readonly type?: string | readonly string[];
  readonly format?: string;
  readonly enum?: readonly unknown[];
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, SchemaNode>>;
  readonly patternProperties?: Readonly<Record<string, SchemaNode>>;
  readonly additionalProperties?: SchemaNode;
  readonly unevaluatedProperties?: SchemaNode;
  readonly prefixItems?: readonly SchemaNode[];
  readonly items?: SchemaNode;
  readonly unevaluatedItems?: SchemaNode;
  readonly allOf?: readonly SchemaNode[];
  readonly anyOf?: readonly SchemaNode[];
  readonly oneOf?: readonly SchemaNode[];
  readonly if?: SchemaNode;
  readonly then?: SchemaNode;
  readonly else?: SchemaNode;

  /** The boolean schemas `true` and `false`. */
  readonly $always?: boolean;
  /** A nested class: JSON Schema's `$ref`. */
  readonly $model?: ResolvedModel;
  /** A string on the wire and a `Date` in the handler. */
  readonly $date?: true;
  readonly $file?: FileOptions;
  /** The other keywords describe the wire. The handler has what `decode` makes of that. */
  readonly $codec?: NodeCodec;
  /** Beside `anyOf`: the app says which branch applies, not the value. */
  readonly $choice?: NodeChoice;
  /** The discriminator of `oneOf` or `anyOf`, as the user wrote it. `dispatchOf` has its tags. */
  readonly $discriminator?: {
    readonly propertyName: string;
    readonly mapped: readonly string[];
    readonly where: string;
  };
  /** The members' names of a TypeScript enum, in the order of `enum`. */
  readonly $enumNames?: readonly string[];
  /** `format` only documents. */
  readonly $annotated?: true;
  /** Keywords that document rules. Schemas show them; the engine does not check them. */
  readonly $notes?: readonly JsonSchema[];
  /** Absent keys do not get their `default`. */
  readonly $noDefaults?: true;
  /** Keys beyond the declared ones are dropped, not rejected. */
  readonly $strip?: true;
  /** On a barred key: it is dropped, not rejected. */
  readonly $dropped?: true;
  /** The keys of `properties` that schemas and documents leave out. */
  readonly $unlisted?: readonly string[];
}

export interface NodeCodec {
  decode(value: unknown): unknown;
  encode(value: unknown): unknown;
}

export interface NodeChoice {
  /** The names of the branches, in the order of `anyOf`. */
  readonly names: readonly string[];
  /** The index of the branch. It throws a `DemarcError` if the app's function names none. */
  pick(context: unknown, value?: unknown): number;
}

/** The members of a node that are ours, not JSON Schema's. */
export const PRIVATE_KEY =
  /^\$(always|model|date|file|codec|choice|discriminator|enumNames|annotated|notes|noDefaults|strip|dropped|unlisted|id)$/;

/** One field of a class in a view. */
export interface ResolvedField {
  readonly property: string;
  /** The wire name. */
  readonly key: string;
  /** The name of the model. */
  readonly owner: string;
  /** The class of that model. Absent for an inline property of an intersection. */
  readonly target?: ModelClass;
  readonly required: boolean;
  readonly node: SchemaNode;
  readonly message: FieldOptions['message'];
  readonly traits?: FieldTraits | undefined;
  readonly sanitizers: readonly Bound<Sanitizer>[];
  readonly rules: readonly Bound<Rule>[];
}

/** A rule or sanitizer, with the group that made it apply. */
export interface Bound<Step> {
  readonly step: Step;
  readonly group: string;
}

/** A class read in its groups. `body` resolves on first use, which is what lets classes form cycles. */
export interface ResolvedModel {
  readonly target: ModelClass;
  /** `UserCreate`, `PageOfUserPublic`, `UserEditPartial`. Different models may share one. */
  readonly name: string;
  /** Equal for models with the same schema. */
  readonly identity: string;
  readonly unknown: UnknownPolicy;
  /** An intersection of classes. It is written in place and has no component. */
  readonly anonymous: boolean;
  /** `writable()` may have left fields out of it. */
  readonly writable?: true | undefined;
  /** The classes of an intersection. */
  readonly members?: readonly ResolvedModel[];
  /** The user's own instance, from `@GenerateAJV`. */
  readonly ajv: OwnAjv | undefined;
  readonly body: ModelBody;
}

export interface ModelBody {
  readonly fields: readonly ResolvedField[];
  readonly rules: readonly Bound<Rule>[];
  /** The keys of other groups' fields, and the properties behind wire names. No policy lets them through. */
  readonly foreignKeys: readonly string[];
  /** The keywords of `@Model`. */
  readonly keywords: SchemaNode;
  /** The whole object schema. */
  readonly node: SchemaNode;
}

export const ANYTHING: SchemaNode = { $always: true };
export const NOTHING: SchemaNode = { $always: false };
export const DROPPED: SchemaNode = { $always: false, $dropped: true };

/** Whether this is the node of a key that `writable()` has left out. */
export const isDropped = (node: SchemaNode): boolean => node.$dropped ?? node.allOf?.some(isDropped) ?? false;
