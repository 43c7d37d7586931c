import { clip } from '../data/words.js';
import { en } from '../locales/en.js';
import type { Catalog, Finding, Issue, Message, MessageValues, Path } from './issue.js';

function entryOf(catalog: Catalog | undefined, key: string | undefined): Message | undefined {
  return catalog !== undefined && key !== undefined && Object.hasOwn(catalog, key) ? catalog[key] : undefined;
}

function show(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(show).join(', ');
  return typeof value === 'object' && value !== null
    ? JSON.stringify(value).replace(/^"(.*)"$/, '$1')
    : String(value);
}

/** Fills a template in one pass, so that braces inside a value stay text. */
function render(message: Message, values: MessageValues): string {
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

/** The last key of the path with the indices after it, such as `tags[2]`, under the catalog's name for it. */
function labelOf(
  path: Path,
  owner: string | undefined,
  messages: Catalog | undefined,
  rootName: string,
): string {
  let indices = '';
  let end = path.length;
  while (typeof path[end - 1] === 'number') indices = `[${path[--end]}]${indices}`;
  const key = clip(String(path[end - 1] ?? rootName));
  const name = messages && (entryOf(messages, `field.${owner}.${key}`) ?? entryOf(messages, `field.${key}`));
  return (name === undefined ? key : render(name, { property: key })) + indices;
}

function messageOf({ code, variant, custom, fallback }: Finding, messages: Catalog | undefined): Message {
  const keyed = (message: Message | undefined): Message | undefined =>
    typeof message === 'string' ? entryOf(messages, message) : undefined;
  if (custom !== undefined) return keyed(custom) ?? custom;
  const translated = keyed(variant) ?? keyed(fallback) ?? keyed(code);
  return translated ?? fallback ?? entryOf(en, variant) ?? entryOf(en, code) ?? '{property} is not valid';
}

/** Puts a finding into words. `rootName` is what the empty path is called. */
export function toIssue(finding: Finding, messages?: Catalog, rootName = 'value'): Issue {
  const { path, code, params, details, owner } = finding;
  const values = { ...details, ...params, property: labelOf(path, owner, messages, rootName) };
  return { path, code, message: render(messageOf(finding, messages), values), params };
}

/** One message of a catalog, by its key. */
export function say(key: string, values: Record<string, unknown>, messages?: Catalog): string {
  return render(entryOf(messages, key) ?? entryOf(en, key) ?? key, { property: '', ...values });
}
