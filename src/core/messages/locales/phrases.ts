import { markAsWordedInEnglish } from '../english-codes.js';
import type { Catalog, Message } from '../issue.js';
import { render } from '../wording.js';
import { plural, type PluralForms } from './plural.js';

/** A counted noun, with `#` for the number. One string serves where the noun does not change. */
type Counted = string | PluralForms;

type Predicate =
  | 'required'
  | 'dependentRequired'
  | 'additionalProperties'
  | 'propertyNames'
  | 'const'
  | 'enum'
  | 'not'
  | 'anyOf'
  | 'oneOf.several'
  | 'pattern'
  | 'minimum'
  | 'maximum'
  | 'exclusiveMinimum'
  | 'exclusiveMaximum'
  | 'multipleOf'
  | 'uniqueItems'
  | 'file'
  | 'fileType'
  | 'type.repeated'
  | 'type.decimal'
  | 'type.integer'
  | 'type.unsafe'
  | 'type.boolean'
  | 'type.object'
  | 'format.plus'
  | 'maxDepth'
  | 'tooLarge'
  | 'maxAsyncCalls'
  | 'decode'
  | 'check';

type Sentence =
  | 'contentType'
  | 'contentType.unread'
  | 'contentEncoding'
  | 'malformed'
  | 'malformed.position'
  | 'malformed.encoding'
  | 'bodyTooLarge';

/** What a shipped catalog is built from. All but `http`, `detail` and `truncated` continue `subject`. */
interface Phrases {
  /** Opens each message, in such a way that nothing has to agree with the gender of the field's name. */
  readonly subject: string;
  readonly says: Readonly<Record<Predicate, string>>;
  /** `{type}` is one or more of `types`. */
  readonly type: string;
  readonly types: readonly [
    string: string,
    number: string,
    integer: string,
    boolean: string,
    array: string,
    object: string,
  ];
  readonly format: string;
  readonly email: string;
  /** In these three, `#` is one of the counted nouns below. */
  readonly atLeast: string;
  readonly atMost: string;
  readonly between: string;
  readonly characters: Counted;
  readonly items: Counted;
  readonly matches: Counted;
  readonly keys: Counted;
  readonly bytes: Counted;
  readonly http: Readonly<Record<Sentence, string>>;
  readonly detail: Counted;
  readonly truncated: Counted;
  /** For the codes of `demarc/rules`. */
  readonly rules?: Readonly<Record<string, string>>;
}

const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object'];

const NOTATIONS = new Map([
  ['date', 'YYYY-MM-DD'],
  ['time', 'hh:mm:ssZ'],
  ['date-time', 'YYYY-MM-DDThh:mm:ssZ'],
  ['uuid', 'UUID'],
  ['uri', 'URI'],
  ['url', 'URL'],
  ['ipv4', 'IPv4'],
  ['ipv6', 'IPv6'],
  ['byte', 'Base64'],
]);

function mapTexts<Texts extends object>(texts: Texts, change: (text: string) => string): Texts {
  // The keys stay as they are.
  return Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, change(text)])) as Texts;
}

/** Spells out a language's phrases as a catalog with every key of the English one. */
export function catalogOf(locale: string, phrases: Phrases): Catalog {
  const { subject, atLeast, atMost, between, rules = {} } = phrases;
  const about = (predicate: string): string => subject + predicate;
  const counting = (frame: string, noun: Counted, param = 'limit'): Message => {
    const fill = (form: string): string => frame.replace('#', form.replace('#', `{${param}}`));
    return typeof noun === 'string' ? fill(noun) : plural(locale, param, mapTexts(noun, fill));
  };
  const says = mapTexts(phrases.says, about);
  const maxItems = counting(about(atMost), phrases.items);
  markAsWordedInEnglish(Object.keys(rules));
  return {
    ...mapTexts(rules, about),
    ...says,
    dependencies: says.dependentRequired,
    unevaluatedProperties: says.additionalProperties,
    oneOf: says.anyOf,
    type: typeMessage(locale, about(phrases.type), phrases.types),
    format: ({ property, format }) =>
      render(about(/^(?:idn-)?email$/.test(format) ? phrases.email : phrases.format), {
        property,
        format: NOTATIONS.get(format) ?? format,
      }),
    minLength: counting(about(atLeast), phrases.characters),
    maxLength: counting(about(atMost), phrases.characters),
    minProperties: counting(about(atLeast), phrases.keys),
    maxProperties: counting(about(atMost), phrases.keys),
    minItems: counting(about(atLeast), phrases.items),
    maxItems,
    items: maxItems,
    additionalItems: maxItems,
    unevaluatedItems: maxItems,
    contains: counting(about(atLeast), phrases.matches, 'minContains'),
    'contains.range': counting(about(between), phrases.matches, 'maxContains'),
    maxBytes: counting(about(atMost), phrases.bytes),
    ...phrases.http,
    'problem.detail': counting('#', phrases.detail, 'count'),
    'problem.truncated': counting('#', phrases.truncated, 'count'),
  };
}

function typeMessage(locale: string, template: string, names: readonly string[]): Message {
  let either: Intl.ListFormat | undefined;
  return ({ property, type }) => {
    either ??= new Intl.ListFormat(locale, { type: 'disjunction' });
    const types = String(type).split(',');
    return render(template, {
      property,
      type: either.format(types.map((each) => names[TYPES.indexOf(each)] ?? each)),
    });
  };
}
