import { alternativesOf, type Layout } from '../../../core/faces/schemas.js';
import { emptyForm, isForm, type Form } from './form.js';

/** A declared header, cookie or path parameter. */
interface Name {
  readonly key: string;
  readonly lowerCase: string;
  /** Written as a comma list: OpenAPI's `simple` style. */
  readonly list: boolean;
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
  const slots = new Map(
    objects.flatMap((object) => object.slots).map((slot) => [slot.key, slot.layout.types]),
  );
  const all = [...slots].map(([key, types]) => ({
    key,
    lowerCase: key.toLowerCase(),
    list: types !== undefined && types.has('array') && !types.has('string'),
  }));
  return {
    all,
    lists: all.filter((name) => name.list),
    seesAll: objects.some(
      ({ patterns, models }) => patterns.length > 0 || models.some((m) => m.unknown !== 'strip'),
    ),
  };
}

/** Path parameters, with comma lists split. */
export function paramsOf(params: unknown, { lists }: Names): unknown {
  if (lists.length === 0 || !isForm(params)) return params;
  const form = Object.assign(emptyForm(), params);
  for (const { key } of lists) {
    const value = form[key];
    if (isCommaList(value)) form[key] = value.split(',');
  }
  return form;
}

/** Headers under the view's own spelling of their names, with comma lists split and repeats shown. */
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
    if (list) form[key] = isCommaList(value) ? membersOf(value) : value;
    else form[key] = repeatsOf(lines ?? [], lowerCase, value) ?? value;
  }
  return form;
}

/** JSON text has commas too, and is left to the decoder. */
function isCommaList(value: unknown): value is string {
  return typeof value === 'string' && value.includes(',') && !value.startsWith('[') && !value.startsWith('{');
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
    if (typeof value !== 'string' || !(value.startsWith('j:') || (list && value.startsWith('[')))) continue;
    if (form === cookies) form = Object.assign(emptyForm(), cookies);
    try {
      form[key] = JSON.parse(value.replace(/^j:/, ''));
    } catch {
      // Then it is text that happens to start so.
    }
  }
  return form;
}
