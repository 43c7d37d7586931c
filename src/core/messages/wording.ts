import { clip } from '../base/words.js';
import type { Catalog, RawIssue, Issue, Message, MessageValues, Path } from './issue.js';
import { en } from './locales/en.js';

/**
 * One catalog, or several with the best first. English has words for every code and field, so the catalogs after `en`
 * serve only for the user's own message keys.
 */
export type Messages = Catalog | readonly Catalog[];

function catalogsOf(messages: Messages = []): readonly Catalog[] {
  // `Array.isArray` does not rule out a read-only array.
  return Array.isArray(messages) ? messages : [messages as Catalog];
}

/** Tries every key in one catalog before the next, since a general message in the right language is the better one. */
function lookUp(catalogs: readonly Catalog[], ...keys: (Message | undefined)[]): Message | undefined {
  for (const catalog of catalogs) {
    for (const key of keys) {
      const entry = typeof key === 'string' && Object.hasOwn(catalog, key) ? catalog[key] : undefined;
      if (entry !== undefined) return entry;
    }
  }
  return undefined;
}

function show(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(show).join(', ');
  return typeof value === 'object' && value !== null
    ? JSON.stringify(value).replace(/^"(.*)"$/, '$1')
    : String(value);
}

/** Fills a template in one pass, so that braces inside a value stay text. */
export function render(message: Message, values: MessageValues): string {
  if (typeof message === 'function') return message(values);
  let text = '';
  let from = 0;
  for (let open = message.indexOf('{'); open >= 0; open = message.indexOf('{', open + 1)) {
    const close = message.indexOf('}', open);
    const name = message.slice(open + 1, close);
    if (close < 0 || !Object.hasOwn(values, name)) continue;
    text += message.slice(from, open) + show(values[name]);
    from = close + 1;
    open = close;
  }
  return text + message.slice(from);
}

/** The last key of the path with the indices after it, such as `tags[2]`, under the catalogs' name for it. */
function labelOf(
  path: Path,
  owner: string | undefined,
  spoken: readonly Catalog[],
  rootName: string,
): string {
  let indices = '';
  let end = path.length;
  while (typeof path[end - 1] === 'number') indices = `[${path[--end]}]${indices}`;
  const key = clip(String(path[end - 1] ?? rootName));
  const name = spoken.length === 0 ? undefined : lookUp(spoken, `field.${owner}.${key}`, `field.${key}`);
  return (name === undefined ? key : render(name, { property: key })) + indices;
}

function messageOf(
  { code, variant, custom, fallback }: RawIssue,
  catalogs: readonly Catalog[],
  spoken: readonly Catalog[],
): Message {
  if (custom !== undefined) return lookUp(catalogs, custom) ?? custom;
  return (
    lookUp(spoken, variant, fallback, code) ??
    lookUp(catalogs, fallback) ??
    fallback ??
    lookUp([en], variant, code) ??
    lookUp(spoken, 'check') ??
    '{property} is not valid'
  );
}

/** Puts a raw issue into words. `rootName` is what the empty path is called. */
export function toIssue(raw: RawIssue, messages?: Messages, rootName = 'value'): Issue {
  const { path, code, params, details, owner } = raw;
  const catalogs = catalogsOf(messages);
  const spoken = catalogs.includes(en) ? catalogs.slice(0, catalogs.indexOf(en)) : catalogs;
  // V8 is slow to add a key to an object that starts with a spread.
  const values = { property: '', ...details, ...params };
  values.property = labelOf(path, owner, spoken, rootName);
  return { path, code, message: render(messageOf(raw, catalogs, spoken), values), params };
}

/** An issue that was worded without a request, in the reader's language. Wording that the user chose for a keyword stays. */
export function reword(issue: Issue, messages: Messages | undefined, rootName: string): Issue {
  const { path, code, params, message } = issue;
  if (Object.hasOwn(en, code) && toIssue({ path, code, params }).message !== message) return issue;
  return {
    ...issue,
    message: toIssue({ path, code, params, fallback: () => message }, messages, rootName).message,
  };
}

/** One message of a catalog, by its key. */
export function say(key: string, values: Record<string, unknown>, messages?: Messages): string {
  return render(lookUp([...catalogsOf(messages), en], key) ?? key, { property: '', ...values });
}
