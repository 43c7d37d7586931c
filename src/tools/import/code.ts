import { isObject } from '../../core/faces/basics.js';
import { quoted } from '../cli/quoting.js';

/** Source text, or a bracketed list that is broken over lines where it does not fit on one. */
export type Code =
  string | { readonly open: string; readonly items: readonly Code[]; readonly close: string };

export const WIDTH = 100;

export const keyCode = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key));

export const listCode = (items: readonly Code[]): Code => ({ open: '[', items, close: ']' });

export const callCode = (name: string, items: readonly Code[]): Code => ({
  open: `${name}(`,
  items,
  close: ')',
});

export function prefixed(prefix: string, code: Code): Code {
  return typeof code === 'string' ? prefix + code : { ...code, open: prefix + code.open };
}

export function objectCode(entries: Iterable<readonly [string, Code]>): Code {
  // Unless it is computed, this key sets an object's prototype.
  const items = [...entries].map(([key, value]) =>
    prefixed(`${key === '__proto__' ? "['__proto__']" : keyCode(key)}: `, value),
  );
  return { open: '{', items, close: '}' };
}

export function literalCode(value: unknown): Code {
  if (Array.isArray(value)) return listCode(value.map(literalCode));
  if (isObject(value))
    return objectCode(Object.entries(value).map(([key, item]) => [key, literalCode(item)]));
  return typeof value === 'string' ? quoted(value) : String(value);
}

export function flat(code: Code): string {
  if (typeof code === 'string') return code;
  const space = code.close.startsWith('}') && code.items.length > 0 ? ' ' : '';
  return code.open + space + code.items.map(flat).join(', ') + space + code.close;
}

export function print(code: Code, indent = ''): string {
  const line = indent + flat(code);
  if (typeof code === 'string' || line.length < WIDTH || code.items.length === 0) return line;
  const [only, ...others] = code.items;
  if (code.close === ')' && typeof only === 'object' && others.length === 0)
    return `${print(prefixed(code.open, only), indent)})`;
  const lines = code.items.map((item) => `${print(item, `${indent}  `)},`);
  return [indent + code.open, ...lines, indent + code.close].join('\n');
}

/** The comment that makes an editor strike a name through. A description is not repeated: it stands in the schema. */
export const deprecation = (deprecated: unknown, indent = ''): string[] =>
  deprecated === true ? [`${indent}/** @deprecated */`] : [];
