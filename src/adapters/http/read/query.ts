import { withAppChanges } from './app-changes.js';
import { addField, emptyForm, isForm, type Form } from './form.js';

/** A framework's query parser. */
export type QueryParser = (text: string) => unknown;

/** The part of a URL between `?` and `#`. */
export function queryTextOf(url: string): string {
  const start = url.indexOf('?');
  if (start === -1) return '';
  const end = url.indexOf('#', start);
  return url.slice(start + 1, end === -1 ? undefined : end);
}

/** Splits a query into its fields and nothing more, so no index, depth or count is lost. */
export function parseQuery(text: string): Form {
  const form = emptyForm();
  if (text === '') return form;
  for (const pair of text.split('&')) {
    if (pair === '') continue;
    const equals = pair.indexOf('=');
    if (equals === -1) addField(form, unescape(pair), '');
    else addField(form, unescape(pair.slice(0, equals)), unescape(pair.slice(equals + 1)));
  }
  return form;
}

/** A broken escape stays as it was sent, as with qs and Fastify. URLSearchParams would lose it to U+FFFD. */
function unescape(text: string): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  if (!spaced.includes('%')) return spaced;
  try {
    return decodeURIComponent(spaced);
  } catch {
    return spaced;
  }
}

/**
 * The query as sent, where `parser` has already made `current` of it: parsers compact indices and drop what is past
 * their limits. What the app's middleware has changed since is kept.
 */
export function restoreQuery(url: string, current: unknown, parser: QueryParser | undefined): Form {
  const text = queryTextOf(url);
  const sent = parseQuery(text);
  if (!isForm(current) || hasSameText(sent, current)) return sent;
  const parsed = parser?.(text);
  return withAppChanges(sent, isForm(parsed) ? parsed : {}, current);
}

function hasSameText(sent: Form, current: Form): boolean {
  const names = Object.keys(sent);
  return names.length === Object.keys(current).length && names.every((name) => sent[name] === current[name]);
}
