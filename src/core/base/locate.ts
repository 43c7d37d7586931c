import { DemarcError } from './demarc-error.js';

/** The same error with its place in front, for one that was raised where the place is not known. */
export function locate({ code, message, cause }: DemarcError, where: string): DemarcError {
  return new DemarcError(code, `${where}: ${message.slice(`${code}: `.length)}`, { cause });
}
