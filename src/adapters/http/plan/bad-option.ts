import { DemarcError } from '../../../core/index.js';

/** The error for a mistake in the arguments of `validate()` or `demarc()`. */
export function badOption(message: string): DemarcError {
  return new DemarcError('DEMARC_BAD_OPTION', message);
}
