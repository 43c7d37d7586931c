import type { Rule } from '../../core/faces/models.js';
import type { JsonSchema } from '../../core/index.js';
import { addKeywords, translate, type Converter, type Translation } from './keywords.js';
import { argumentsOf, builtInOf, fillTokens, nameOf, type Metadata } from './metadata.js';
import { rulesOf, type RuleSite } from './rule.js';

export type Converters = Readonly<Record<string, Converter>>;

/** A property's constraints, shared out between Ajv and class-validator. */
export interface Split {
  /** The keywords for the value. */
  readonly whole: JsonSchema;
  /** The keywords for its items, or for the value if it is no list. */
  readonly each: JsonSchema;
  readonly rules: Rule[];
  /** The user's wording, by keyword. */
  readonly messages: Record<string, string>;
}

export interface SplitOptions {
  readonly converters: Converters;
  /** False where Ajv may check nothing. */
  readonly usesKeywords: boolean;
  /** False where Ajv may check the items only of a value that must be a list. */
  readonly mayBranch: boolean;
  /** The schema is `Date`, which has its type already. */
  readonly isDate: boolean;
  /** The schema serves responses too, whose masked value keeps only its type. */
  readonly isMasked: boolean;
  /** `Map` or `Set`, where class-validator sees one, and Ajv an object or a list. */
  readonly collection: unknown;
}

/** Whether a constraint is a built-in that always applies and rejects this value. */
export function refuses(metadata: Metadata, value: unknown): boolean {
  const builtIn = metadata.validateIf ? undefined : builtInOf(metadata);
  const values: unknown[] = metadata.each && Array.isArray(value) ? value : [value];
  return (
    builtIn !== undefined && !values.every((one) => builtIn.validate(one, argumentsOf(metadata, {}, one)))
  );
}

/** A message that depends on the input can only come from a rule. */
const isDynamic = ({ message }: Metadata): boolean =>
  typeof message === 'function' || message?.includes('$value') === true;

export function fixedMessageOf(metadata: Metadata, { target }: RuleSite): string | undefined {
  if (typeof metadata.message !== 'string' || isDynamic(metadata)) return undefined;
  return fillTokens(metadata.message, argumentsOf(metadata, target.prototype, undefined));
}

export function splitConstraints(all: readonly Metadata[], site: RuleSite, options: SplitOptions): Split {
  const { converters, usesKeywords, mayBranch, isDate, isMasked, collection } = options;
  const split: Split = { whole: {}, each: {}, rules: [], messages: {} };
  const isConverted = (metadata: Metadata): boolean => Object.hasOwn(converters, nameOf(metadata));
  const isSeenAlike = ({ each }: Metadata): boolean => !collection || (collection === Set && each);
  const sayable = all.filter(
    (one) => usesKeywords && isSeenAlike(one) && builtInOf(one) && !one.validateIf && !isDynamic(one),
  );
  const schemaFor = ({ each }: Metadata): JsonSchema => (each ? split.each : split.whole);

  // Types come first, since what the other keywords mean depends on them.
  for (const metadata of sayable) {
    const { type } = translate(nameOf(metadata), metadata.constraints).keywords ?? {};
    if (type) addKeywords(schemaFor(metadata), { type });
  }
  const isList = split.whole.type === 'array';
  const branches = mayBranch && !split.whole.type && split.each.type && split.each.type !== 'array';
  if (!isList && !branches) delete split.each.type;

  for (const metadata of all) {
    const name = nameOf(metadata);
    const schema = schemaFor(metadata);
    const translation: Translation = builtInOf(metadata)
      ? translate(name, metadata.constraints, schema.type)
      : {};
    const { keywords = {}, exact, notes } = translation;
    const isSayable = sayable.includes(metadata) && (!metadata.each || isList || branches);
    const isShown = !isMasked || Object.keys(keywords).every((keyword) => keyword === 'type');
    const isSaid = isSayable && isShown && !isConverted(metadata) && addKeywords(schema, keywords);

    const message = isSaid ? fixedMessageOf(metadata, site) : undefined;
    if (message !== undefined) {
      const { type, ...others } = keywords;
      const worded = Object.keys(others);
      if (exact && type && (worded.length === 0 || others.enum)) split.messages.type = message;
      else if (type) split.messages.type ??= message;
      for (const keyword of worded) split.messages[keyword] = message;
    }
    if (isSaid && exact) continue;

    const converter = isConverted(metadata) ? converters[name] : undefined;
    const converted = typeof converter === 'function' ? converter(metadata.constraints ?? []) : converter;
    const note: JsonSchema = { ...(converted ?? { ...(!isSaid && keywords), ...notes }) };
    if (schema.type ?? isDate) delete note.type;
    else if (note.type && site.optional && !metadata.each) note.type = [...[note.type].flat(), 'null'];
    const isBlank =
      Object.keys(note).length === 0 || (!converted && (isMasked || (collection && !metadata.each)));
    const ofMembers = { [collection === Map ? 'additionalProperties' : 'items']: note };
    split.rules.push(...rulesOf(metadata, site, isBlank ? undefined : metadata.each ? ofMembers : note));
  }
  return split;
}
