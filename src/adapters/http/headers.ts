import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isPlainObject } from '../../core/faces/basics.js';
import { badOption } from './plan/bad-option.js';

/** Response headers by name. One that is undefined is not sent. */
export type HeadersInit = Readonly<Record<string, string | number | readonly string[] | undefined>>;

/** Headers that are safe to set, under their names in lower case. */
export type CheckedHeaders = Record<string, string | string[]>;

/** Throws where the headers are given. Node would throw only as they are sent, far from the mistake. */
export function checkedHeaders(where: string, headers: HeadersInit = {}): CheckedHeaders {
  if (!isPlainObject(headers))
    throw badOption(`${where}: headers must be an object, such as { location: '/' }.`);
  const entries = Object.entries(headers).flatMap(([name, given]) => {
    if (given === undefined) return [];
    const value = Array.isArray(given) ? given.map(String) : String(given);
    try {
      validateHeaderName(name);
      for (const text of [value].flat()) validateHeaderValue(name, text);
    } catch {
      throw badOption(
        `${where}: the header ${JSON.stringify(name)} has a character that HTTP does not allow there. Encode it, such as with encodeURI().`,
      );
    }
    return [[name.toLowerCase(), value] as const];
  });
  return Object.fromEntries(entries);
}
