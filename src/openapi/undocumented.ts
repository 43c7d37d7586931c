import { withoutCode } from '../core/faces/basics.js';
import { DemarcError } from '../core/index.js';

/** Hears of what a document leaves out. It may throw. */
export type Report = (error: DemarcError) => void;

/** The report of a route that documents leave out. `reason` ends with the remedy. */
export function undocumented(method: string, path: string, reason: string | DemarcError): DemarcError {
  const text = typeof reason === 'string' ? reason : withoutCode(reason);
  return new DemarcError(
    'DEMARC_UNDOCUMENTED_ROUTE',
    `${method} ${path} is left out of the OpenAPI document. ${text} To leave it out on purpose, give it \`hidden: true\`.`,
    typeof reason === 'string' ? undefined : { cause: reason },
  );
}
