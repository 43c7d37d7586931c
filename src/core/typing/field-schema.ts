import type { FileSchema } from '../declare/file.js';
import type { ViewLike } from './view.js';

/** Offers `Known` in an editor, and takes any string: a schema in a plain `const` has lost its literals. */
type Suggest<Known extends string> = Known | (string & NonNullable<unknown>);

type TypeName = Suggest<'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object' | 'null'>;

type FormatName = Suggest<
  | 'date'
  | 'date-time'
  | 'time'
  | 'duration'
  | 'email'
  | 'idn-email'
  | 'hostname'
  | 'idn-hostname'
  | 'ipv4'
  | 'ipv6'
  | 'uri'
  | 'uri-reference'
  | 'uri-template'
  | 'iri'
  | 'iri-reference'
  | 'uuid'
  | 'json-pointer'
  | 'relative-json-pointer'
  | 'regex'
  | 'byte'
  | 'binary'
  | 'password'
  | 'int32'
  | 'int64'
  | 'float'
  | 'double'
>;

type SchemaMap = { readonly [key: string]: FieldSchema };

interface Annotations {
  title?: string;
  description?: string;
  /** Fills an absent key when parsing. */
  default?: unknown;
  examples?: readonly unknown[];
  /** One entry of `examples`. */
  example?: unknown;
  deprecated?: boolean;
  readOnly?: boolean;
  /** Accepted in input, and never written by `project`. */
  writeOnly?: boolean;
  $comment?: string;
  /** `x-*` extensions, and the keywords of your own Ajv. Any other is refused when the class is first used. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would refuse a schema whose type is an interface
  [keyword: string]: any;
}

interface ScalarKeywords {
  minLength?: number;
  maxLength?: number;
  /** A RegExp may have only the flags that JSON Schema can honour. */
  pattern?: string | RegExp;
  format?: FormatName;
  contentEncoding?: string;
  contentMediaType?: string;
  contentSchema?: FieldSchema;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
}

/** Keywords for the list that `view.array()` makes. */
export interface ArrayKeywords extends Annotations {
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  contains?: FieldSchema;
  minContains?: number;
  maxContains?: number;
}

interface ItemKeywords {
  /** The schema of every item. A list is read as a tuple, like `prefixItems`. */
  items?: FieldSchema | readonly FieldSchema[];
  prefixItems?: readonly FieldSchema[];
  /** The items that follow a tuple written as `items: [a, b]`. */
  additionalItems?: FieldSchema;
  unevaluatedItems?: FieldSchema;
}

interface ObjectKeywords {
  properties?: SchemaMap;
  required?: readonly string[];
  additionalProperties?: FieldSchema;
  patternProperties?: SchemaMap;
  unevaluatedProperties?: FieldSchema;
  propertyNames?: FieldSchema;
  minProperties?: number;
  maxProperties?: number;
  dependentRequired?: { readonly [key: string]: readonly string[] };
  dependentSchemas?: SchemaMap;
}

interface Combinators {
  allOf?: readonly FieldSchema[];
  anyOf?: readonly FieldSchema[];
  oneOf?: readonly FieldSchema[];
  not?: FieldSchema;
  if?: FieldSchema;
  then?: FieldSchema;
  else?: FieldSchema;
}

/** JSON Schema 2020-12, with `nullable`, `discriminator`, `example` and `x-*`. */
export interface SchemaKeywords
  extends ScalarKeywords, ArrayKeywords, ItemKeywords, ObjectKeywords, Combinators {
  type?: TypeName | readonly TypeName[];
  /** Also accepts `null`. An optional field is not nullable without it. */
  nullable?: boolean;
  /** The allowed values: a list, or a TypeScript enum. */
  enum?: readonly unknown[] | { readonly [member: string]: string | number };
  const?: unknown;
  /** The property whose value picks the branch of `oneOf` or `anyOf`. */
  discriminator?:
    | string
    | {
        readonly propertyName: string;
        readonly mapping?: { readonly [tag: string]: string | (() => ViewLike) };
      };
}

/** What `@Field` takes, and what may stand for a subschema. `true` accepts anything. */
export type FieldSchema = SchemaKeywords | (() => ViewLike) | DateConstructor | FileSchema | boolean;

/** What `@Model` takes: the class's name in documents, and keywords for the root of its schemas. */
export interface ModelOptions extends Annotations, ObjectKeywords, Combinators {
  /** Stands for the class's own name in component names. */
  name?: string;
  /** The `$id` of the class's schemas. */
  $id?: string;
}
