/** Offers `Known` in an editor, and takes any string: a schema in a plain `const` has lost its literals. */
type Suggest<Known extends string> = Known | (string & NonNullable<unknown>);

/** A value of `type`. */
export type TypeName = Suggest<'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object' | 'null'>;

/** A value of `format`. */
export type FormatName = Suggest<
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

/** Keywords that describe a value without constraining it. */
export interface Annotations {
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
  /** `x-*` extensions, and the keywords of your own Ajv. Any other is rejected when the class is first used. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would reject a schema whose type is an interface
  [keyword: string]: any;
}
