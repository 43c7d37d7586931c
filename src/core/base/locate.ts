import { DemarcError } from './demarc-error.js';

/** An error's message without the code that a `DemarcError` puts in front. */
export function withoutCode(error: Error): string {
  return error instanceof DemarcError ? error.message.slice(`${error.code}: `.length) : error.message;
}

/** The same error with its place in front, for one that was raised where the place is not known. */
export function locate(error: Error, where: string): DemarcError {
  const isOurs = error instanceof DemarcError;
  return new DemarcError(isOurs ? error.code : 'DEMARC_BAD_DECLARATION', `${where}: ${withoutCode(error)}`, {
    cause: isOurs ? error.cause : error,
  });
}
