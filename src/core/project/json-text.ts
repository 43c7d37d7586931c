import type { Layout } from '../schema/layout.js';

/** Whether an object or a list is declared, and no string. A string there may be a JSON column that its driver did not parse. */
export const takesJsonText = ({ types }: Layout): boolean =>
  types !== undefined && !types.has('string') && (types.has('object') || types.has('array'));

/** Stands for text that holds fields but cannot be parsed: JSON that its column cut short, or a row as Postgres writes it. */
export const BROKEN = Symbol('broken');

/** The object or list that a text holds, even if it was stringified twice. Undefined for any other text. */
export function parseJsonText(text: string): object | typeof BROKEN | undefined {
  const json = text.trimStart();
  if (json.startsWith('(') && json.includes(',')) return BROKEN;
  if (!/^["[{]/.test(json)) return undefined;
  try {
    const parsed: unknown = JSON.parse(json);
    return typeof parsed === 'string' ? parseJsonText(parsed) : (parsed as object); // It started with a bracket.
  } catch {
    return /^"?(\{\s*\\?"|\[\s*["[{\\])/.test(json) ? BROKEN : undefined;
  }
}
