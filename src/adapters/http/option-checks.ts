import { DemarcError } from '../../core/index.js';

/** The error for a mistake in the arguments of `validate()` or `demarc()`. */
export function badOption(message: string): DemarcError {
  return new DemarcError('DEMARC_BAD_OPTION', message);
}

/** Refuses a misspelt key, which would otherwise switch a check off in silence. */
export function checkKeys(where: string, options: object, known: readonly string[]): void {
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray !== undefined)
    throw badOption(`${where} has no option "${stray}". Its options are ${known.join(', ')}.`);
}
