import { DemarcError } from './demarc-error.js';
import { isObject } from './objects.js';
import { listOf } from './words.js';

/** Rejects a mistyped option, which would otherwise be ignored in silence. */
export function checkOptionNames(where: string, options: unknown, known: readonly string[]): void {
  if (options === undefined) return;
  if (!isObject(options))
    throw new DemarcError('DEMARC_BAD_OPTION', `${where}: the options must be an object.`);
  const stray = Object.keys(options).find((name) => !known.includes(name));
  if (stray === undefined) return;
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    `${where}: there is no option "${stray}". The options are ${listOf(known)}.`,
  );
}

export function checkChoice(where: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.some((choice) => choice === value)) return;
  const quoted = choices.map((choice) => `'${choice}'`);
  throw new DemarcError('DEMARC_BAD_OPTION', `${where} must be ${listOf(quoted, 'or')}.`);
}

export function isStringList(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export function checkGroupList(where: string, groups: unknown): void {
  if (groups === undefined || isStringList(groups)) return;
  throw new DemarcError('DEMARC_BAD_OPTION', `${where} must be an array of group names, such as ['create'].`);
}
