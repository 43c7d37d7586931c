import type { Dictionary } from '../../../core/faces/basics.js';
import { keywordsOf, type Definition, type Keywords, type Schema } from '../definition.js';
import { fieldSchema, type Reader } from '../normalize.js';
import { childrenOf, fail, inside, keyOf, type Place } from '../place.js';
import type { Reading } from './operation.js';
import { isSwagger, notesOf, present, textIn } from './plain-data.js';
import { routerNamesOf } from './router-paths.js';

/** A parameter, a field of a Swagger 2 form, or a response's header. */
export interface Parameter {
  readonly place: Place;
  readonly name: string;
  readonly in: string;
}

/** The styles of a list that is one text, each with its separator. */
const SEPARATORS = new Map([
  ['form', ','],
  ['spaceDelimited', ' '],
  ['pipeDelimited', '|'],
  ['tabDelimited', '\t'],
]);
const SWAGGER_STYLES = new Map([
  ['ssv', 'spaceDelimited'],
  ['pipes', 'pipeDelimited'],
  ['tsv', 'tabDelimited'],
]);
const LOCATIONS = ['path', 'query', 'header', 'cookie', 'body', 'formData'];
const NOT_OF_THE_SCHEMA = /^(name|in|required|collectionFormat|allowEmptyValue|x-(?!nullable$).*)$/;

/** The parameters of an operation, with those of its path that it does not replace. */
export function parametersOf(item: Place, operation: Place, path: string, reading: Reading): Parameter[] {
  const found = new Map<string, Parameter>();
  const inPath = routerNamesOf(path);
  for (const entry of [item, operation].flatMap((at) => childrenOf(inside(at, 'parameters')))) {
    const place = reading.references.follow(entry);
    const [name, location] = [textIn(place, 'name'), textIn(place, 'in')];
    if (name === undefined || location === undefined)
      return fail(place, 'a parameter needs "name" and "in".');
    if (!LOCATIONS.includes(location))
      return fail(place, `"in" is "${location}", but must be one of ${LOCATIONS.join(', ')}.`);
    // OpenAPI 3 says to ignore these.
    if (location === 'header' && !isSwagger(operation) && /^(accept|content-type|authorization)$/i.test(name))
      continue;
    const key = location === 'path' ? inPath.get(name) : name;
    if (key === undefined) {
      reading.warn(place, `the parameter "${name}" is left out: the path does not have it.`);
      continue;
    }
    if (key !== name)
      reading.warn(place, `the path parameter "${name}" is now "${key}", which routers accept.`);
    found.set(`${location} ${location === 'header' ? key.toLowerCase() : key}`, {
      place,
      name: key,
      in: location,
    });
  }
  return [...found.values()];
}

/** A class with a field for each parameter. */
export function classOf(
  parameters: readonly Parameter[],
  place: Place,
  name: string,
  reading: Reading,
): Definition {
  return reading.compose(place, name, (reader) => {
    const fields = parameters.flatMap((parameter) => fieldsOf(parameter, reader, reading));
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map(({ key, schema }) => [key, schema])),
      required: fields.filter(({ required }) => required).map(({ key }) => key),
      ...(parameters[0]?.in !== 'formData' && { additionalProperties: false }),
    };
  });
}

/** What the document would not say of a parameter by itself. */
export function notesOfParameter(parameter: Parameter, reading: Reading): Dictionary | undefined {
  const { style, separator } = serializationOf(parameter, reading);
  const notes = present({
    ...(separator !== undefined &&
      parameter.in === 'query' &&
      style !== 'tabDelimited' && { style, explode: false }),
    ...notesOf(
      parameter.place,
      inside(parameter.place, 'content').value ? [] : ['examples', 'allowReserved'],
      reading,
    ),
  });
  return notes && !isSpread(parameter, reading)
    ? { name: parameter.name, in: parameter.in, ...notes }
    : undefined;
}

function schemaPlaceOf({ place }: Parameter): Place {
  const [media] = childrenOf(inside(place, 'content'));
  const schema = inside(media ?? place, 'schema');
  if (schema.value !== undefined) return schema;
  // In Swagger 2 the parameter is its own schema.
  const own = isSwagger(place) || inside(place, 'type').value ? childrenOf(place) : [];
  const keywords = own.filter((child) => !NOT_OF_THE_SCHEMA.test(keyOf(child)));
  return { ...place, value: Object.fromEntries(keywords.map((child) => [keyOf(child), child.value])) };
}

interface Serialization {
  readonly kind: 'scalar' | 'array' | 'object';
  /** It holds lists or objects. */
  readonly isNested: boolean;
  readonly style: string;
  readonly explode: boolean;
  /** For a list that must be split. */
  readonly separator: string | undefined;
}

function kindOf(schema: Place): Serialization['kind'] {
  const has = (type: string, keyword: string): boolean =>
    [inside(schema, 'type').value].flat().includes(type) || inside(schema, keyword).value !== undefined;
  return has('array', 'items') ? 'array' : has('object', 'properties') ? 'object' : 'scalar';
}

function serializationOf(parameter: Parameter, { references }: Reading): Serialization {
  const { place } = parameter;
  const schema = references.follow(schemaPlaceOf(parameter));
  const kind = kindOf(schema);
  const members = [inside(schema, 'items'), ...childrenOf(inside(schema, 'properties'))];
  const isNested = members.some((member) => kindOf(references.follow(member)) !== 'scalar');
  const format = textIn(place, 'collectionFormat') ?? 'csv';
  const usual = inside(place, 'content').value
    ? 'content'
    : /^(path|header)$/.test(parameter.in)
      ? 'simple'
      : 'form';
  const style = textIn(place, 'style') ?? SWAGGER_STYLES.get(format) ?? usual;
  const explode = isSwagger(place)
    ? format === 'multi'
    : (inside(place, 'explode').value ?? style === 'form') === true;
  const isJoined = kind === 'array' && !isNested && !explode && parameter.in !== 'cookie';
  return { kind, isNested, style, explode, separator: isJoined ? SEPARATORS.get(style) : undefined };
}

/** The properties of an object whose keys are sent as parameters of their own. */
function spreadProperties(parameter: Parameter, reading: Reading): Place[] {
  const { style, explode } = serializationOf(parameter, reading);
  if (style !== 'form' || !explode || parameter.in === 'formData') return [];
  return childrenOf(inside(reading.references.follow(schemaPlaceOf(parameter)), 'properties'));
}

const isSpread = (parameter: Parameter, reading: Reading): boolean =>
  spreadProperties(parameter, reading).length > 0;

function isRead({ kind, isNested, style }: Serialization, location: string): boolean {
  if (style === 'matrix' || style === 'label') return false;
  if (isNested) return style === 'content';
  if (kind === 'object') return style === 'deepObject' || style === 'content';
  return kind === 'scalar' || (location === 'cookie' ? style === 'content' : style !== 'deepObject');
}

interface Field {
  readonly key: string;
  readonly schema: Schema;
  readonly required: boolean;
}

function fieldsOf(parameter: Parameter, reader: Reader, reading: Reading): Field[] {
  const { place, name } = parameter;
  const required = parameter.in === 'path' || inside(place, 'required').value === true;
  const at = schemaPlaceOf(parameter);
  if (isSpread(parameter, reading)) {
    const needed = childrenOf(inside(reading.references.follow(at), 'required')).map(({ value }) => value);
    return spreadProperties(parameter, reading).map((property) => ({
      key: keyOf(property),
      schema: fieldSchema(property, keyOf(property), reader),
      required: required && needed.includes(keyOf(property)),
    }));
  }

  const serialization = serializationOf(parameter, reading);
  if (serialization.separator !== undefined) reader.definition.separators.set(name, serialization.separator);
  if (!isRead(serialization, parameter.in))
    reading.warn(
      place,
      `the style "${serialization.style}" is not read for such a value. The new document says how to send it.`,
    );
  const { example, examples, deprecated } = Object(place.value);
  const { examples: ofSchema, ...keywords } = keywordsOf(fieldSchema(at, name, reader));
  const schema: Keywords = {
    ...keywords,
    ...present({
      description: textIn(place, 'description'),
      deprecated: deprecated === true || undefined,
      // A parameter may not have both `example` and `examples`.
      examples: examples ? undefined : example === undefined ? ofSchema : [example],
    }),
  };
  return [{ key: name, schema, required }];
}
