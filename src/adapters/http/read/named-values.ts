import { jsonReaderOf, listTestOf } from '../../../core/faces/runtime.js';
import { alternativesOf, fieldsIn, textShapeOf, type Layout } from '../../../core/faces/schemas.js';
import { emptyForm, isForm, type Form } from './form.js';

/** How a name that takes a list is read. */
interface ListSyntax {
  /** Whether text that has these members is a comma list: OpenAPI's `simple` style. */
  isList(text: string, members: readonly string[]): boolean;
  /** What JSON text in a cookie parses to. */
  readJson: ReturnType<typeof jsonReaderOf>;
}

/** A declared header, cookie or path parameter. */
interface Name {
  readonly key: string;
  readonly lowerCase: string;
  readonly list: ListSyntax | undefined;
}

/** The names that a view of headers, cookies or path parameters declares. */
export interface Names {
  readonly all: readonly Name[];
  readonly lists: readonly Name[];
  /** Whether the view has a say about undeclared names too. */
  readonly seesAll: boolean;
}

/** Lists the names in a view, those of every branch of a union included. */
export function namesOf(layout: Layout): Names {
  const objects = alternativesOf(layout).flatMap(({ object }) => object ?? []);
  const all = fieldsIn(layout).map(({ key, layout: field }) => ({
    key,
    lowerCase: key.toLowerCase(),
    list: listSyntaxOf(field),
  }));
  return {
    all,
    lists: all.filter((name) => name.list),
    seesAll: objects.some(
      ({ patterns, models }) => patterns.length > 0 || models.some((m) => m.unknown !== 'strip'),
    ),
  };
}

function listSyntaxOf(field: Layout): ListSyntax | undefined {
  const { types } = field;
  if (!types?.has('array')) return undefined;
  const readJson = jsonReaderOf(field);
  // What is nested travels as JSON text, which has commas too and is left to the decoder.
  if (textShapeOf(field) === 'nested')
    return types.has('string') ? undefined : { readJson, isList: (text) => !/^[[{]/.test(text) };
  if (!types.has('string')) return { readJson, isList: () => true };
  const isValid = listTestOf(field);
  return { readJson, isList: (_, members) => isValid(members) };
}

/** The members of a comma list, or else the value as it is. */
function asMembers(value: unknown, list: ListSyntax | undefined, split: (text: string) => string[]): unknown {
  if (!list || typeof value !== 'string' || !value.includes(',')) return value;
  const members = split(value);
  return list.isList(value, members) ? members : value;
}

/** Path parameters, with comma lists split. */
export function paramsOf(params: unknown, { lists }: Names): unknown {
  if (lists.length === 0 || !isForm(params)) return params;
  const form = Object.assign(emptyForm(), params);
  for (const { key, list } of lists)
    if (key in form) form[key] = asMembers(form[key], list, (text) => text.split(','));
  return form;
}

/** Headers under their names as the view writes them, with comma lists split and repeats shown. */
export function headersOf(
  headers: Form,
  lines: readonly string[] | undefined,
  { all, seesAll }: Names,
): Form {
  const form = seesAll ? Object.assign(emptyForm(), headers) : emptyForm();
  for (const { key, lowerCase, list } of all) {
    if (!Object.hasOwn(headers, lowerCase)) continue;
    const value = headers[lowerCase];
    if (seesAll && key !== lowerCase) delete form[lowerCase];
    const members = asMembers(value, list, membersOf);
    form[key] = Array.isArray(members) ? members : (repeatsOf(lines ?? [], lowerCase, value) ?? value);
  }
  return form;
}

/** RFC 9110, section 5.6.1: empty members do not count, nor does a comma inside quotes. */
function membersOf(value: string): string[] {
  return (value.match(/(?:"[^"]*"|[^,])+/g) ?? [])
    .map((member) => member.trim())
    .filter((member) => member !== '');
}

/** Node joins a repeated header with commas, or keeps only the first. Either would hide the repeat. */
function repeatsOf(lines: readonly string[], name: string, value: unknown): unknown[] | undefined {
  let count = 0;
  for (let index = 0; index < lines.length; index += 2) if (isNamed(lines[index], name)) count++;
  if (count < 2) return undefined;
  const values = lines.filter((_, index) => index % 2 === 1 && isNamed(lines[index - 1], name));
  // Any other value was set by the app's own middleware.
  return value === values[0] || value === values.join(', ') ? values : undefined;
}

function isNamed(line: string | undefined, name: string): boolean {
  return line?.length === name.length && line.toLowerCase() === name;
}

/**
 * Cookies, with `j:{…}` read as JSON: Express writes objects so, and only cookie-parser reads them back.
 * A cookie cannot be repeated, so a list is JSON text too.
 */
export function cookiesOf(cookies: Form, { all }: Names): Form {
  let form = cookies;
  for (const { key, list } of all) {
    const value = cookies[key];
    const json = typeof value === 'string' ? (expressJsonIn(value) ?? list?.readJson(value)) : undefined;
    if (!json) continue;
    if (form === cookies) form = Object.assign(emptyForm(), cookies);
    form[key] = json.value;
  }
  return form;
}

function expressJsonIn(text: string): { value: unknown } | undefined {
  if (!text.startsWith('j:')) return undefined;
  try {
    return { value: JSON.parse(text.slice(2)) };
  } catch {
    // Then it is text that happens to start so.
    return undefined;
  }
}
